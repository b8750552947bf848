package org.echelon.model.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The one place where a user's file is decoded. Any bytes decode, and encode back to themselves.
 *
 * @param text without the byte-order mark, and with its line ends as they are
 */
public record TextFile(String text, Encoding encoding) {
  /** The size of the largest file that is read, in MiB. */
  public static final int MAX_MEBIBYTES = 256;

  private static final int MAX_BYTES = MAX_MEBIBYTES << 20;
  private static final String BOM = "\uFEFF";
  private static final int SAMPLE_BYTES = 4096;

  // Bytes 0x80 to 0x9F of Windows-1252. The JDK's decoder loses the five that are unassigned.
  private static final String WINDOWS_BLOCK =
      "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  private static final int WINDOWS_BLOCK_START = 0x80;

  /**
   * Reads a file.
   *
   * @throws IOException with a message for the user, which does not repeat the file's name
   */
  public static TextFile read(Path file) throws IOException {
    return decode(bytes(file));
  }

  /** Reads a file that may be no text, and fails as {@link #read(Path)} does. */
  public static byte[] bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("this is a folder; name a file in it");
    }
    if (Files.isRegularFile(file) && Files.size(file) > MAX_BYTES) {
      throw tooLarge();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return bytes(in);
    } catch (NoSuchFileException e) {
      throw new IOException("no such file; check its name and folder", e);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot read this file; check its permissions", e);
    } catch (FileSystemException e) {
      throw new IOException("cannot read this file (" + e.getReason() + "); check its path", e);
    }
  }

  /** Reads a stream to its end. */
  public static TextFile read(InputStream in) throws IOException {
    return decode(bytes(in));
  }

  private static byte[] bytes(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge();
    }
    return bytes;
  }

  /** Decodes UTF-16 or UTF-8 where the bytes are that, and Windows-1252 otherwise. */
  public static TextFile decode(byte[] bytes) {
    ByteOrder order = utf16Order(bytes);
    if (order != null) {
      String text = ByteBuffer.wrap(bytes).order(order).asCharBuffer().toString();
      return order.equals(ByteOrder.LITTLE_ENDIAN)
          ? unmarked(text, Encoding.UTF_16LE, Encoding.UTF_16LE_BOM)
          : unmarked(text, Encoding.UTF_16BE, Encoding.UTF_16BE_BOM);
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
      return unmarked(text, Encoding.UTF_8, Encoding.UTF_8_BOM);
    }
    char[] chars = new char[bytes.length];
    for (int i = 0; i < chars.length; i++) {
      int code = Byte.toUnsignedInt(bytes[i]);
      chars[i] =
          inWindowsBlock(code) ? WINDOWS_BLOCK.charAt(code - WINDOWS_BLOCK_START) : (char) code;
    }
    return new TextFile(new String(chars), Encoding.WINDOWS_1252);
  }

  /** The bytes to store. Text that has outgrown Windows-1252 is stored as UTF-8. */
  public byte[] bytes() {
    return switch (encoding) {
      case UTF_8 -> text.getBytes(StandardCharsets.UTF_8);
      case UTF_8_BOM -> (BOM + text).getBytes(StandardCharsets.UTF_8);
      case UTF_16LE -> utf16(text, ByteOrder.LITTLE_ENDIAN);
      case UTF_16LE_BOM -> utf16(BOM + text, ByteOrder.LITTLE_ENDIAN);
      case UTF_16BE -> utf16(text, ByteOrder.BIG_ENDIAN);
      case UTF_16BE_BOM -> utf16(BOM + text, ByteOrder.BIG_ENDIAN);
      case WINDOWS_1252 -> windowsBytes();
    };
  }

  private static IOException tooLarge() {
    return new IOException(
        "this file is larger than the limit of " + MAX_MEBIBYTES + " MiB; is it the right one?");
  }

  private static TextFile unmarked(String text, Encoding plain, Encoding marked) {
    return text.startsWith(BOM)
        ? new TextFile(text.substring(1), marked)
        : new TextFile(text, plain);
  }

  /** Null unless there is a mark, or the zero in every other byte that ASCII has in UTF-16. */
  private static ByteOrder utf16Order(byte[] bytes) {
    if (bytes.length == 0 || bytes.length % 2 != 0) {
      return null;
    }
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int oddLessEvenZeros = 0;
    for (int i = 0; i < sample; i++) {
      if (bytes[i] == 0) {
        oddLessEvenZeros += i % 2 == 0 ? -1 : 1;
      }
    }
    char first = ByteBuffer.wrap(bytes).getChar();
    if (first == BOM.charAt(0)) {
      return ByteOrder.BIG_ENDIAN;
    }
    if (Character.reverseBytes(first) == BOM.charAt(0) || oddLessEvenZeros > sample / 8) {
      return ByteOrder.LITTLE_ENDIAN;
    }
    return -oddLessEvenZeros > sample / 8 ? ByteOrder.BIG_ENDIAN : null;
  }

  // A charset's encoder would replace a lone surrogate.
  private static byte[] utf16(String text, ByteOrder order) {
    ByteBuffer buffer = ByteBuffer.allocate(2 * text.length()).order(order);
    buffer.asCharBuffer().put(text);
    return buffer.array();
  }

  private byte[] windowsBytes() {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      int code = text.charAt(i);
      if (code > 0xFF || inWindowsBlock(code)) {
        int index = WINDOWS_BLOCK.indexOf(code);
        if (index < 0) {
          return text.getBytes(StandardCharsets.UTF_8);
        }
        code = WINDOWS_BLOCK_START + index;
      }
      bytes[i] = (byte) code;
    }
    return bytes;
  }

  private static boolean inWindowsBlock(int code) {
    return code >= WINDOWS_BLOCK_START && code < WINDOWS_BLOCK_START + WINDOWS_BLOCK.length();
  }
}
