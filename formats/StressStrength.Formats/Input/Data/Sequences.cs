namespace StressStrength.Formats.Input.Data;

/// <summary>How the numbers of a column run, from top to bottom.</summary>
internal static class Sequences
{
    /// <summary>Steps such as 0.1 are equal only to within rounding.</summary>
    private const double StepTolerance = 1e-9;

    public static IEnumerable<double> Steps(double[] numbers) =>
        numbers.Zip(numbers.Skip(1), (one, next) => next - one);

    public static bool IsConsecutive(double[] numbers) =>
        numbers.Length > 1 && double.IsInteger(numbers[0]) && Steps(numbers).All(step => step == 1);

    public static bool NeverFalls(double[] numbers) => Steps(numbers).All(step => step >= 0);

    public static bool AlwaysRises(double[] numbers) => Steps(numbers).All(step => step > 0);

    /// <summary>Whether they rise three times or more and never fall, as a cumulative total does.</summary>
    public static bool Accumulates(double[] numbers) =>
        NeverFalls(numbers) && Steps(numbers).Count(step => step > 0) > 2;

    /// <summary>Whether three or more rise in even steps, as classes do and measurements do not.</summary>
    public static bool IsGrid(double[] numbers) =>
        numbers is [var first, var second, _, ..]
        && first < second
        && Steps(numbers).All(step => Math.Abs((step / (second - first)) - 1) < StepTolerance);
}
