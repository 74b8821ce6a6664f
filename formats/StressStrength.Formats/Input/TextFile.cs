using System.Text;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>The one place where files are read and decoded.</summary>
internal static class TextFile
{
    public static string Read(string path) => Decode(ReadBytes(path), path);

    /// <summary>Takes UTF-8, or whatever Unicode a byte-order mark declares.</summary>
    public static string Decode(byte[] bytes, string path)
    {
        try
        {
            var strict = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
            using var reader = new StreamReader(
                new MemoryStream(bytes),
                strict,
                detectEncodingFromByteOrderMarks: true
            );
            string text = reader.ReadToEnd();
            return text.Contains('\0') ? throw NotText() : text;
        }
        catch (DecoderFallbackException)
        {
            throw NotText();
        }

        InputException NotText() =>
            new($"{path}: this is not UTF-8 text. Save it as UTF-8 (in Excel, as 'CSV UTF-8').");
    }

    /// <summary>Counts as it reads, because a pipe or a device has no length to check first.</summary>
    private static byte[] ReadBytes(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var content = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = file.Read(buffer)) > 0;)
            {
                content.Write(buffer, 0, read);
                if (content.Length > Limits.FileBytes)
                {
                    throw new InputException($"{path}: this file is past the limit of {Limits.FileBytes >> 20} MB.");
                }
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
