package org.echelon.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;

/** The key that a cluster's members share, and the one certificate that they trust. */
final class Certificates {
  private static final String ALIAS = "member";

  private Certificates() {}

  /** Java has no API that makes a certificate, but every runtime has {@code keytool}. */
  static void create(Path folder, String password) throws IOException, GeneralSecurityException {
    Path scratch = Files.createTempDirectory(folder, "key");
    Path draft = scratch.resolve(Settings.KEY);
    try {
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                  "-keystore",
                  draft.toString()));
      // A start in the past allows for machines whose clocks differ.
      command.addAll(
          List.of(
              ("-genkeypair -alias "
                      + ALIAS
                      + " -dname CN=Echelon -keyalg EC -groupname secp256r1 -startdate -1d -validity 3650 -storetype PKCS12 -storepass:env ECHELON_SECRET")
                  .split(" ")));
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      builder.environment().put("ECHELON_SECRET", password);
      Process keytool = builder.start();
      String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (keytool.onExit().join().exitValue() != 0) {
        throw new IOException(said.strip());
      }
      KeyStore trust = KeyStore.getInstance("PKCS12");
      trust.load(null, null);
      trust.setCertificateEntry(
          ALIAS,
          KeyStore.getInstance(draft.toFile(), password.toCharArray()).getCertificate(ALIAS));
      Files.write(privateFile(folder.resolve(Settings.KEY)), Files.readAllBytes(draft));
      try (OutputStream out = Files.newOutputStream(privateFile(folder.resolve(Settings.TRUST)))) {
        trust.store(out, password.toCharArray());
      }
    } finally {
      Files.deleteIfExists(draft);
      Files.delete(scratch);
    }
  }

  /** Opens both stores, so that a fault is named before anything listens. */
  static void check(Settings settings) throws GeneralSecurityException {
    for (String name : List.of(Settings.KEY, Settings.TRUST)) {
      try {
        KeyStore.getInstance(
            settings.folder().resolve(name).toFile(), settings.password().toCharArray());
      } catch (IOException | IllegalArgumentException e) {
        throw new GeneralSecurityException(
            "cannot open " + name + " (" + e.getMessage() + "); copy the whole folder", e);
      }
    }
  }

  static Path privateFile(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
        : Files.createFile(file);
  }
}
