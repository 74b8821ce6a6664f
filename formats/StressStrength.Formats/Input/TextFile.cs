using System.Text;
using System.Text.Unicode;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>The one place where files are read and decoded.</summary>
internal static class TextFile
{
    /// <summary>Longer marks come first, because that of UTF-32 starts with that of UTF-16.</summary>
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        Encoding.UTF8,
    ];

    /// <summary>Nothing in a file tells one Windows code page from another, but digits are the same in all.</summary>
    public static Encoding CodePage { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Read(string path) => Decode(ReadBytes(path), path);

    public static string Decode(byte[] bytes, string path) =>
        TryDecode(bytes, EncodingOf(bytes)) ?? throw new InputException($"{path}: this is not text. Save it as UTF-8.");

    /// <summary>The text, or null if the bytes are something else.</summary>
    public static string? TryDecode(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        string text = encoding.GetString(bytes[(bytes.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0)..]);

        // Some Windows programs still end a file with Ctrl+Z.
        return text.Contains('\0') ? null : text.TrimEnd('\x1A');
    }

    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // Only UTF-16 puts zero bytes in text. Of its two byte orders, the right one yields digits and line ends.
        if (bytes.Length % 2 == 0 && bytes.Count((byte)0) > bytes.Length / 8)
        {
            byte[] start = [.. bytes[..Math.Min(bytes.Length, 4096)]];
            Encoding[] orders = [Encoding.Unicode, Encoding.BigEndianUnicode];
            return orders.MaxBy(order => order.GetString(start).Count(char.IsAscii))!;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePage;
    }

    /// <summary>Counts as it reads, because a pipe or a device has no length to check first.</summary>
    public static byte[] ReadBytes(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var content = new MemoryStream(file.CanSeek ? (int)Math.Min(file.Length, Limits.FileBytes) : 0);
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = file.Read(buffer)) > 0;)
            {
                if (content.Length + read > Limits.FileBytes)
                {
                    throw new InputException($"{path}: this file is past the limit of {Limits.FileBytes >> 20} MB.");
                }

                content.Write(buffer, 0, read);
            }

            return content.ToArray();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string problem =
                Directory.Exists(path) ? "this is a folder, not a file"
                : File.Exists(path) ? $"this file cannot be read ({fault.Message})"
                : "there is no such file";
            throw new InputException($"{Wording.Printable(path)}: {problem}. Check the path.");
        }
    }
}
