using System.Text;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Tables;

/// <summary>The code page of text that is not Unicode. Nothing in a file tells one from another.</summary>
internal static class CodePages
{
    /// <summary>
    /// Western, central European, Cyrillic, Greek, Turkish, Baltic, Japanese, Chinese, Korean, Mac and DOS.
    /// </summary>
    private static readonly int[] Usual = [1252, 1250, 1251, 1253, 1254, 1257, 932, 936, 950, 949, 10000, 850];

    /// <summary>
    /// The one that is declared, or else the first in which the file has every name that the study gives.
    /// </summary>
    public static Encoding Of(byte[] content, Origin origin)
    {
        EncodingProvider provider = CodePagesEncodingProvider.Instance;
        if (origin.Source.Encoding is { } name)
        {
            return (int.TryParse(name, out int page) && page is > 0 and <= ushort.MaxValue
                ? provider.GetEncoding(page)
                : provider.GetEncoding(name))
                ?? throw origin.Fault(
                    $"{origin.Setting("encoding")} is {Wording.Quote(name)}, but must be a code page such "
                    + "as windows-1251 or shift_jis."
                );
        }

        string[] names = [.. origin.Source.Names().Where(each => !Ascii.IsValid(each))];
        return Usual
            .Select(page => provider.GetEncoding(page)!)
            .FirstOrDefault(
                page => names.All(each => page.GetString(content).Contains(each, StringComparison.OrdinalIgnoreCase)),
                TextFile.CodePage
            );
    }
}
