using System.Text.Json;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Jobs;

/// <summary>The sums that one method adds to in each replication, and the measures that follow from them.</summary>
internal static class MethodTally
{
    // Errors are summed in place of estimates, so that nothing cancels when the estimates are all close to R.
    private const int Answers = 0,
        Error = 1,
        Squared = 2,
        Fourth = 3,
        Low = 4,
        High = 5,
        Length = 6,
        SquaredLength = 7;

    /// <summary>The count of each reason but <see cref="Reason.None"/> stands at this offset plus the reason.</summary>
    private const int Reasons = SquaredLength;

    private static readonly Reason[] AllReasons = Enum.GetValues<Reason>()[1..];

    public static int Width { get; } = Reasons + 1 + AllReasons.Length;

    public static void Record(Span<double> row, in Answer answer, Chance trueR)
    {
        if ((answer.Failure == Reason.None ? answer.Doubt : answer.Failure) is not Reason.None and var reason)
        {
            row[Reasons + (int)reason] = 1;
        }

        if (answer.Failure != Reason.None)
        {
            return;
        }

        double error = answer.Estimate - trueR;
        row[Answers] = 1;
        row[Error] = error;
        row[Squared] = error * error;
        row[Fourth] = row[Squared] * row[Squared];
        if (answer.Upper - answer.Lower is var length && !double.IsNaN(length))
        {
            row[Low] = answer.Upper - trueR < 0 ? 1 : 0;
            row[High] = answer.Lower - trueR > 0 ? 1 : 0;
            row[Length] = length;
            row[SquaredLength] = length * length;
        }
    }

    public static MethodMeasures Summarise(double[] sums, double trueR, bool hasInterval)
    {
        double n = sums[Answers];
        Measure Mean(double sum, double squares) =>
            n switch
            {
                0 => new Measure { Reason = "no replication has an answer" },
                1 => new Measure { Value = sum, Reason = "one replication alone has an answer" },
                _ => new Measure
                {
                    Value = sum / n,
                    Mcse = Math.Sqrt(Math.Max(squares - (sum * sum / n), 0) / (n - 1) / n),
                },
            };
        Measure? Share(double count) => hasInterval ? Mean(count, count) : null;
        Dictionary<string, long> Counts(bool doubts) =>
            AllReasons
                .Where(reason => reason.IsDoubt() == doubts && sums[Reasons + (int)reason] > 0)
                .ToDictionary(
                    reason => JsonNamingPolicy.CamelCase.ConvertName($"{reason}"),
                    reason => (long)sums[Reasons + (int)reason]
                );

        Measure bias = Mean(sums[Error], sums[Squared]);
        return new MethodMeasures
        {
            Mean = bias with { Value = trueR + bias.Value },
            Bias = bias,
            Mse = Mean(sums[Squared], sums[Fourth]),
            Coverage = Share(n - sums[Low] - sums[High]),
            Length = hasInterval ? Mean(sums[Length], sums[SquaredLength]) : null,
            MissLow = Share(sums[Low]),
            MissHigh = Share(sums[High]),
            Failed = Counts(doubts: false),
            Doubtful = Counts(doubts: true) is { Count: > 0 } doubtful ? doubtful : null,
        };
    }
}
