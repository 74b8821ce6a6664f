using System.Text;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Tables;

/// <summary>The code page of text that is not Unicode. Nothing in a file tells one from another.</summary>
internal static class CodePages
{
    /// <summary>Western, central European, Cyrillic, Greek, Turkish, Baltic, East Asian, Mac and DOS.</summary>
    private static readonly int[] Usual = [1252, 1250, 1251, 1253, 1254, 1257, 932, 936, 950, 949, 10000, 850];

    private static EncodingProvider Provider => CodePagesEncodingProvider.Instance;

    /// <summary>The one that is declared, or else the first in which the file has every name in the study.</summary>
    public static Encoding Of(byte[] content, Origin origin)
    {
        if (origin.Source.Encoding is { } declared)
        {
            return Named(declared) ?? throw origin.Fault(
                $"{origin.Setting("encoding")} is {Wording.Quote(declared)}, "
                + "but must be a code page such as windows-1251 or shift_jis.");
        }

        string[] names = [.. origin.Source.Names().Where(name => !Ascii.IsValid(name))];
        bool HasEveryName(Encoding page) =>
            names.All(name => page.GetString(content).Contains(name, StringComparison.OrdinalIgnoreCase));
        return Usual.Select(page => Provider.GetEncoding(page)!).FirstOrDefault(HasEveryName, TextFile.CodePage);
    }

    private static Encoding? Named(string name)
    {
        if (ushort.TryParse(name, out ushort page) && page > 0)
        {
            return Provider.GetEncoding(page);
        }

        // Windows-1252 has every letter of Latin-1, which the provider leaves to the runtime.
        return name.ToUpperInvariant() is "LATIN1" or "LATIN-1" or "ISO-8859-1"
            ? TextFile.CodePage
            : Provider.GetEncoding(name);
    }
}
