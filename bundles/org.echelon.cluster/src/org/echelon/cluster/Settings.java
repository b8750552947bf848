package org.echelon.cluster;

import java.io.IOException;
import java.io.StringReader;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.echelon.core.BadRequestException;
import org.echelon.core.Option;
import org.echelon.model.files.ModelFiles;

/**
 * A cluster's folder: where its members look for each other, and how they know each other.
 *
 * @param hosts the machines on which a new member looks for the others
 * @param port the first of {@code 2 · PORTS}
 * @param patience the seconds for which a run waits for a suitable worker
 * @param silence the seconds after which a member that does not answer is dropped
 */
public record Settings(
    Path folder, List<String> hosts, int port, double patience, double silence, String password) {
  /** The first port, unless another is chosen. */
  public static final int PORT = 47500;

  /** So many members can share a machine. Each takes a port for discovery, and one for tasks. */
  static final int PORTS = 10;

  static final String KEY = "key.p12";
  static final String TRUST = "trust.p12";
  private static final String FILE = "cluster.properties";
  private static final int LAST_PORT = 65536 - 2 * PORTS;
  private static final Set<String> KEYS = Set.of("hosts", "port", "wait", "silence", "password");

  /**
   * Writes a new configuration with new certificates, which only their owner can read.
   *
   * @throws BadRequestException if the folder has a cluster already, or cannot be written
   */
  public static void create(Path folder, String hosts, int port) {
    hosts(hosts);
    requirePort(port);
    if (Stream.of(FILE, KEY, TRUST).anyMatch(name -> Files.exists(folder.resolve(name)))) {
      throw new BadRequestException(
          "`" + folder + "` has a cluster already; choose another folder");
    }
    byte[] secret = new byte[24];
    // The one thing that must not be seeded.
    new SecureRandom().nextBytes(secret);
    String password = HexFormat.of().formatHex(secret);
    try {
      Certificates.create(Files.createDirectories(folder), password);
      Files.writeString(
          Certificates.privateFile(folder.resolve(FILE)),
          """
          # The machines on which a new member looks for the others. With 127.0.0.1, all stay on this one.
          hosts = %s
          # The first of %s ports.
          port = %s
          # The seconds for which a run waits for a suitable worker.
          wait = 300
          # The seconds after which a member that does not answer is dropped.
          silence = 10
          # Of %s and %s. Whoever has this folder can use the workers.
          password = %s
          """
              .formatted(hosts, 2 * PORTS, port, KEY, TRUST, password));
    } catch (IOException | GeneralSecurityException e) {
      throw new BadRequestException("cannot write a cluster to `" + folder + "` (" + e + ")");
    }
  }

  /**
   * Reads a cluster's folder.
   *
   * @throws BadRequestException if something in it is missing or wrong
   */
  public static Settings read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      throw new BadRequestException(
          "there is no `" + file + "`; `echelon cluster init` writes one");
    }
    try {
      Properties given = new Properties();
      given.load(new StringReader(ModelFiles.DISK.read(file)));
      for (String key : given.stringPropertyNames()) {
        if (!KEYS.contains(key)) {
          throw new BadRequestException(
              "`" + key + "` is none of " + String.join(", ", new TreeSet<>(KEYS)));
        }
      }
      Settings settings =
          new Settings(
              folder.toAbsolutePath().normalize(),
              hosts(given.getProperty("hosts", "127.0.0.1")),
              requirePort(number(given, "port", PORT)),
              number(given, "wait", 300),
              number(given, "silence", 10),
              given.getProperty("password", "").strip());
      Certificates.check(settings);
      return settings;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new BadRequestException(file + ": " + e.getMessage());
    }
  }

  /** Loopback, unless the hosts are elsewhere: then this machine's address on the way to them. */
  InetAddress localAddress() throws IOException {
    for (String host : hosts) {
      InetAddress other = InetAddress.getByName(host);
      if (!other.isLoopbackAddress()) {
        try (DatagramSocket route = new DatagramSocket()) {
          // This sends nothing.
          route.connect(other, port);
          if (route.getLocalAddress().isAnyLocalAddress()) {
            throw new IOException("there is no route to " + host);
          }
          return route.getLocalAddress();
        }
      }
    }
    return InetAddress.getByName(hosts.get(0));
  }

  private static List<String> hosts(String text) {
    List<String> hosts = List.of(text.strip().split("[\\s,]+"));
    if (hosts.isEmpty() || !hosts.stream().allMatch(host -> host.matches("[\\w.-]+"))) {
      throw new BadRequestException(
          "give the hosts as names or IPv4 addresses, with commas between");
    }
    return hosts;
  }

  private static int requirePort(double port) {
    if (port < 1024 || port > LAST_PORT || port != Math.rint(port)) {
      throw new BadRequestException("the port must be a whole number from 1024 to " + LAST_PORT);
    }
    return (int) port;
  }

  private static double number(Properties given, String key, double standard) {
    Option<Double> option = Option.real(key).above(0).byDefault(standard).help("");
    return Optional.ofNullable(given.getProperty(key))
        .map(
            text ->
                option
                    .parse(text.strip())
                    .orElseThrow(
                        () -> new BadRequestException("`" + key + "` must be " + option.domain())))
        .orElse(standard);
  }
}
