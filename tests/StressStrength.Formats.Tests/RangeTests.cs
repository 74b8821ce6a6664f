using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public class RangeTests
{
    [Theory]
    [InlineData("{from: 10, to: 50, by: 10}", "[10, 20, 30, 40, 50]")]
    [InlineData("{from: 0.1, to: 0.7, by: 0.1}", "[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]")]
    [InlineData("{from: 2, to: 0.5, by: -0.5}", "[2, 1.5, 1, 0.5]")]
    [InlineData("{from: -0.1, to: 0.1, by: 1e-1}", "[-0.1, 0, 0.1]")]
    [InlineData("{from: 3, to: 5}", "[3, 4, 5]")]
    [InlineData("{from: 3, to: 3, by: 7}", "[3]")]
    public void A_range_is_the_study_that_lists_its_values(string range, string list)
    {
        static string Json(string values) => Given.Json(Given.Study($"vary: [{{stress.parameters.scale: {values}}}]"));
        Assert.Equal(Json(list), Json(range));
    }

    [Theory]
    [InlineData("{from: 10, to: 45, by: 10}", "steps from 40 to 50, and so misses its end, 45")]
    [InlineData("{from: 5, to: 1, by: 2}", "Write by: -2")]
    [InlineData("{from: 1, to: 5, by: 0}", "by is 0")]
    [InlineData("{from: 1, by: 1}", "needs the key 'to'")]
    [InlineData("{from: 1, to: 5, step: 1}", "'step' is not a key")]
    [InlineData("{from: one, to: 5}", "must be a finite number")]
    [InlineData("{from: 1, to: 1e13, by: 1e-13}", "the limit is 100,000 scenarios")]
    [InlineData("{from: 1, to: 1e300}", "Write a list")]
    public void A_bad_range_is_refused_at_its_line(string range, string phrase)
    {
        var fault = Refusal($"vary:\n  - label: [a]\n  - level: {range}");
        Assert.Equal(3, fault.Line);
        Assert.Contains(phrase, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Ranges_that_cross_past_the_limit_are_refused_before_any_is_listed()
    {
        string axes = string.Concat(Enumerable.Repeat("\n  - level: {from: 1, to: 100000}", 200));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains($"limit of {Limits.Scenarios:N0}", Refusal($"vary:{axes}").Message, StringComparison.Ordinal);

        // Twenty million values would take a gigabyte.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    private static InputException Refusal(string yaml) =>
        Assert.Throws<InputException>(() => new StudyFile("study.yaml", yaml, _ => null, ""));
}
