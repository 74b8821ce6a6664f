using System.Text;
using StressStrength.Formats.Input;
using StressStrength.Studies.Json;

namespace StressStrength.Formats.Tests;

/// <summary>Reads a data file from memory, with the keys of <c>data</c> written as in a study.</summary>
internal static class Sample
{
    public static DataFile Read(string text, string keys = "") => Read(Encoding.UTF8.GetBytes(text), keys);

    public static DataFile Read(byte[] content, string keys = "") =>
        DataFile.Parse(
            new("stress", StudyBinder.Bind<DataSource>(YamlTree.Read($"{{file: x, {keys}}}", ""), "")), content);

    /// <summary>Each unit, in order: a failure as its value, and a survivor as its value and a plus.</summary>
    public static string Units(this DataFile file) =>
        string.Join(
            ' ',
            file.Rows.SelectMany(row =>
                Enumerable
                    .Repeat(Output.Figures.Observed(row), row.Failures)
                    .Concat(Enumerable.Repeat($"{Output.Figures.Observed(row)}+", row.Survivors))
            )
        );

    public static void IsRefused(Func<DataFile> read, string phrase)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.Contains(phrase, message, StringComparison.Ordinal);
        Assert.Contains("for stress", message, StringComparison.Ordinal);
    }

    public static void IsReadOrRefused(Func<DataFile> read)
    {
        if (Record.Exception(read) is { } fault and not InputException)
        {
            Assert.Fail(fault.ToString());
        }
    }
}
