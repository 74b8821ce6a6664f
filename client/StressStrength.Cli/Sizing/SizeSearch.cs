using System.Text.Json.Serialization;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Cli.Sizing;

/// <summary>The measure at one size.</summary>
internal sealed record SizeTry(
    int Size,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Value,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Mcse
);

/// <summary>The least size that meets a goal, every size that was simulated, and why to doubt the answer.</summary>
internal sealed record SizeAnswer(int Size, IReadOnlyList<SizeTry> Tried, IReadOnlyList<string> Warnings);

/// <summary>
/// Doubles a size until a goal is met, and then bisects. It takes the valid sizes to be one unbroken range, in which
/// the measure improves with the size.
/// </summary>
/// <param name="goal">What to reach.</param>
/// <param name="faultAt">Why a size is not valid; null if it is.</param>
/// <param name="simulate">The measure at a valid size.</param>
internal sealed class SizeSearch(Goal goal, Func<int, string?> faultAt, Func<int, Task<SizeTry>> simulate)
{
    private const int Largest = Limits.SimulatedUnits;

    /// <summary>
    /// Each doubling doubles the cost. So from this size on, the search ends if growing by the factor gained nothing.
    /// </summary>
    private const int Large = 1000, Growth = 16;

    private readonly SortedDictionary<int, SizeTry> tried = [];

    /// <summary>Starts at a guess, or at the valid size nearest to it.</summary>
    public async Task<SizeAnswer> From(int guess)
    {
        var (below, above) = (0, ValidNear(Math.Clamp(guess, 1, Largest)));
        while (!await Meets(above))
        {
            below = above;
            above = Next(below);
        }

        while (above - below > 1)
        {
            int middle = (below + above) / 2;
            (below, above) = faultAt(middle) is null && await Meets(middle) ? (below, middle) : (middle, above);
        }

        return new SizeAnswer(above, [.. tried.Values], [.. Doubts(above)]);
    }

    private async Task<bool> Meets(int size)
    {
        tried[size] = await simulate(size);
        return goal.IsMetBy(tried[size]);
    }

    private int ValidNear(int guess)
    {
        var doublings = Enumerable.Range(0, int.Log2(Largest / Large) + 1).Select(power => Large << power);
        int valid = Enumerable.Range(1, Large).Concat(doublings).Prepend(guess)
            .OrderBy(size => Math.Abs(size - guess))
            .FirstOrDefault(size => faultAt(size) is null);
        return valid > 0
            ? valid
            : throw new InputException($"--set leaves no size that is valid. At {guess}, {faultAt(guess)}");
    }

    /// <summary>Twice a size that falls short, or else the largest that is valid.</summary>
    private int Next(int size)
    {
        SizeTry last = tried[size];
        SizeTry? earlier = tried.Values.LastOrDefault(each => each.Size * Growth <= size);
        if (size >= Large && earlier is not null && !Improves(earlier, last))
        {
            throw Unreached(last, $"It has not improved since size {earlier.Size:N0}. If a larger size could do, put "
                + "one in the study for the search to start from.");
        }

        var (valid, beyond) = (size, Math.Min(2 * size, Largest) + 1);
        for (int next = beyond - 1; next > valid; next = (valid + beyond) / 2)
        {
            (valid, beyond) = faultAt(next) is null ? (next, beyond) : (valid, next);
        }

        return valid > size ? valid
            : size == Largest ? throw Unreached(last, "No larger size can be simulated.")
            : throw Unreached(last, $"At {size + 1:N0}, {faultAt(size + 1)}");
    }

    private bool Improves(SizeTry earlier, SizeTry later)
    {
        double noise = Goal.Errors * double.Hypot(earlier.Mcse ?? 0, later.Mcse ?? 0);
        return later.Value is not null && (earlier.Value is null || goal.Margin(later) - goal.Margin(earlier) > noise);
    }

    private InputException Unreached(SizeTry last, string why)
    {
        string figure = last.Value is null
            ? "has no value"
            : $"is {Figures.WithError(new Measure { Value = last.Value, Mcse = last.Mcse })}";
        return new InputException($"No size gives {goal}: at {last.Size:N0} it {figure}. {why}");
    }

    private IEnumerable<string> Doubts(int answer)
    {
        if (answer > 1 && faultAt(answer - 1) is { } fault)
        {
            yield return $"{answer:N0} is the least size that is valid. At {answer - 1:N0}, {fault}";
        }

        int[] close = [.. tried.Values.Where(goal.IsInDoubtAt).Select(each => each.Size)];
        if (close.Length > 0)
        {
            yield return $"The answer is in doubt: at size {Wording.List(close.Select(size => $"{size}"), "and")}, "
                + $"{goal.Measure} is within two Monte Carlo errors of {goal.Value}. Raise the replications.";
        }
    }
}
