using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public class FiguresTests
{
    [Theory]
    [InlineData(0.220694, "0.2207")]
    [InlineData(0.9999987, "0.9999987")]
    [InlineData(0.000012, "0.000012")]
    [InlineData(2.0919e-23, "2.09e-23")]
    [InlineData(0, "< 1e-300")]
    [InlineData(1, "> 1 − 1e-300")]
    public void A_probability_never_rounds_to_0_or_1(double value, string expected) =>
        Assert.Equal(expected, Figures.Probability(value, 1 - value));

    [Fact]
    public void A_probability_that_is_1_in_double_precision_is_shown_by_its_complement()
    {
        Assert.Equal("1 − 7.01e-46", Figures.Probability(1, 7.0065e-46));
        Assert.Equal("0.9999876543", Figures.Exact(1 - 1.23457e-5, 1.23457e-5));
        Assert.Equal("> 1 − 1e-13", Figures.TrueR(1));
        Assert.Equal("= 1 − 7.01e-46", Figures.TrueR(1, 7.0065e-46));
    }

    [Theory]
    [InlineData(0.915223, 0.00088, "0.91522 ± 0.00088")]
    [InlineData(0.915223, 0.02, "0.915 ± 0.020")]
    [InlineData(-2.0919e-23, 1.14e-25, "(-2.092 ± 0.011)e-23")]
    [InlineData(1, 0, "1")]
    public void Digits_follow_the_Monte_Carlo_error(double value, double error, string expected) =>
        Assert.Equal(expected, Figures.WithError(new Measure { Value = value, Mcse = error }));

    [Fact]
    public void A_cell_cannot_send_control_codes_to_the_terminal()
    {
        var table = new TextTable(1, "name", "n");
        table.Add(["a\u001b[2J\nb", "10"]);
        using var text = new StringWriter { NewLine = "\n" };
        table.WriteTo(text);
        Assert.Equal("  name      n\n  a [2J b  10\n", text.ToString());
    }
}
