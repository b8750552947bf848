package org.echelon.model.edit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;

/** What the tests of edits share. */
final class Fixtures {
  static final String PLANE =
      """
      template Rib(load) {
        var t in [1, 5]
        let mass = load * t
      }

      system plane {
        param n = 2
        var span in [1, 9] # metres
        minimize wing.mass + span

        # The lifting part.
        subsystem wing {
          var chord in [1, 3]
          let mass = span * chord + sum(i in 1..n, rib[i].mass + bay[i].w)
          require chord <= span
          subsystem rib[i in 1..n] = Rib(load: i * chord)
          subsystem bay[k in 1..n] {
            var w in [0, k]
            subsystem skin {
            }
          }
        }

        subsystem tail {
          var chord in [1, 2]
          require trim: chord >= wing.chord / span
        }
      }
      """;

  private Fixtures() {}

  static Source source(String text) {
    return Source.parse(Path.of("my-model.echelon"), text);
  }

  static Address member(String path) {
    return Address.ofMember(path);
  }

  static Address node(String path) {
    return Address.ofNode(path);
  }

  static String after(String text, Edit edit) throws Refusal {
    return edit.apply(source(text)).text();
  }

  static void assertRefused(String reason, String text, Edit edit) {
    String message = assertThrows(Refusal.class, () -> edit.apply(source(text))).getMessage();
    assertTrue(message.contains(reason), message);
  }

  static void assertHas(String expected, String text) {
    assertTrue(text.contains(expected), text);
  }
}
