using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// For a multiplier, at most one other parameter α, and pivotal plans (Wang, Yu and Jones, 2010). With W(j) the total
/// exposure at the j-th of m failures, Σ log(W(m) / W(j)) is gamma(m − 1) whatever the multiplier, and W(m) is
/// gamma(m). The first is tabulated in α once for each trial, and every draw is read from that table.
/// </summary>
internal sealed class MultiplierPivots : PivotGroup
{
    /// <summary>
    /// The root of a gamma variable has a standard deviation of about a half. The table covers twelve.
    /// </summary>
    private const double Reach = 3;

    /// <summary>
    /// The table's steps in that root and, at most, in α's coordinate. A cubic then errs by about 1e-5.
    /// </summary>
    private const double RootStep = 0.08, LongestStep = 0.15;

    private const int MostSteps = 600;

    private readonly Model model;
    private readonly int[] sides;

    /// <summary>The index of α among the free parameters, or −1.</summary>
    private readonly int other;

    private readonly PerSide<int> failures;

    public MultiplierPivots(MethodRequest request, int[] sides)
    {
        const string Cure = "Use calibrated.";
        (model, this.sides) = (request.Design.Model, sides);
        foreach (var (side, family) in sides.Select(side => (side, model.Families[side])))
        {
            request.Require(family.Multiplier is not null,
                $"needs a multiplier: a parameter that only scales log S or log F. {family.Name} has none. {Cure}");
            request.Require(model.MultiplierIndex(side) is >= 0 and var index && !model.IsSharedMultiplier(index),
                $"needs {family.Parameters[family.Multiplier!.Index].Name} to be estimated from each "
                + $"sample, not shared or known. {Cure}");
            request.Require(request.Design.Plans[side]?.PivotalFailures(family.Multiplier.Reversed) is not null,
                family.Multiplier.Reversed
                ? $"needs complete samples, or lower records, for {family.Name}. {Cure}"
                : "needs complete samples, upper records, or plans that stop at a set failure with no time "
                    + $"limit. {Cure}");
        }

        failures = request.Design.Plans.Select(plan => plan?.MostRows ?? 0);
        int[] others =
            [.. sides.SelectMany(side => model.FreeIndices[side].Except([-1, model.MultiplierIndex(side)])).Distinct()];
        request.Require(others.Length <= 1,
            $"needs at most one parameter to estimate beside each multiplier. Make the rest known. Or use calibrated.");
        request.Require(
            others is [] || sides.Any(side => failures[side] > 1), "needs a sample with two failures or more.");
        other = others is [var only] ? only : -1;
    }

    public override PivotSolver SolverFor(Trial trial)
    {
        var pivot = new Pivot(this, trial);
        if (other < 0)
        {
            double[] logs = pivot.At(0).LogTotals;
            return (random, point) => DrawMultipliers(random, point, i => logs[i]);
        }

        double shape = sides.Sum(side => failures[side] - 1);
        Knot[] knots = Tabulate(pivot, Math.Sqrt(shape));
        if (knots.Length < 3)
        {
            return (_, _) => false;
        }

        double[] roots = Array.ConvertAll(knots, knot => knot.Root);
        var coordinate = CubicSpline.InterpolatePchipSorted(roots, Array.ConvertAll(knots, knot => knot.Coordinate));
        CubicSpline Along(Func<Knot, double> figure) =>
            CubicSpline.InterpolateNatural(knots.Select(knot => knot.Coordinate), knots.Select(figure));
        CubicSpline value = Along(knot => knot.Value);
        CubicSpline[] totals = [.. sides.Select((_, i) => Along(knot => knot.LogTotals[i]))];
        return (random, point) =>
        {
            double root = Math.Sqrt(Gamma.Sample(random, shape, 1)), z = coordinate.Interpolate(root);
            point[other] = Math.Clamp(value.Interpolate(z), pivot.Axis!.Low, pivot.Axis.High);
            return DrawMultipliers(random, point, i => totals[i].Interpolate(z)) && root >= roots[0]
                && root <= roots[^1];
        };
    }

    /// <summary>Walks each way from the start, until the pivot has passed its range or no longer moves on.</summary>
    private static Knot[] Tabulate(Pivot pivot, double centre)
    {
        Knot start = pivot.At(pivot.Start);
        double rising = Math.Sign(pivot.At(pivot.Start + 1e-3).Root > start.Root ? 1 : -1);
        List<Knot> knots = [start];
        foreach (int direction in (int[])[-1, 1])
        {
            var (last, step) = (start, LongestStep / 4);
            for (int steps = 0; steps < MostSteps && step > 1e-9 && direction * (last.Root - centre) < Reach; steps++)
            {
                Knot next = pivot.At(last.Coordinate + (rising * direction * step));
                double rise = direction * (next.Root - last.Root);
                if (rise < 1e-7)
                {
                    break;
                }

                bool taken = rise < 2 * RootStep && double.IsFinite(next.LogTotals.Sum());
                knots.AddRange(taken ? [next] : []);
                (last, step) =
                    taken ? (next, Math.Min(LongestStep, step * Math.Min(1.5, RootStep / rise))) : (last, step / 2);
            }
        }

        return [.. knots.OrderBy(knot => knot.Root)];
    }

    private bool DrawMultipliers(Random random, double[] point, Func<int, double> logTotal)
    {
        for (int i = 0; i < sides.Length; i++)
        {
            point[model.MultiplierIndex(sides[i])] =
                Math.Log(Gamma.Sample(random, failures[sides[i]], 1)) - logTotal(i);
        }

        return true;
    }

    /// <summary>α and its coordinate, the root of its pivot, and each side's log W(m) for a multiplier of 1.</summary>
    private sealed record Knot(double Coordinate, double Value, double Root, double[] LogTotals);

    /// <summary>One trial's pivot at any α.</summary>
    private sealed class Pivot
    {
        private readonly MultiplierPivots group;
        private readonly double[] free;
        private readonly (Row[] Rows, Exposures Exposures)[] samples;

        public Pivot(MultiplierPivots group, Trial trial)
        {
            Model model = group.model;
            (this.group, free) = (group, model.FreeValues(trial.Start));
            samples = Array.ConvertAll(group.sides, side =>
            {
                // Exposure in the lower tail grows as values fall.
                Row[] rows = model.Families[side].Multiplier!.Reversed
                    ? [.. Enumerable.Reverse(trial.Samples[side].Rows)]
                    : trial.Samples[side].Rows;
                return (rows, new Exposures(model.Families[side], rows));
            });
            if (group.other >= 0)
            {
                FreeParameter other = model.Free[group.other];
                Axis = new(Prior.Uniform(other.Parameter.Range.Low, other.Parameter.Range.High), other, trial.Samples);
                Start = Axis.CoordinateOf(free[group.other]);
            }
        }

        public PriorAxis? Axis { get; }

        public double Start { get; }

        public Knot At(double coordinate)
        {
            if (Axis is not null)
            {
                free[group.other] = Axis.At(coordinate).Value;
            }

            PerSide<Distribution> distributions = group.model.At(free);
            double pivot = 0;
            double[] logTotals = new double[samples.Length];
            foreach (var (i, (rows, exposures)) in samples.Index())
            {
                exposures.MoveTo(distributions[group.sides[i]].Parameters);
                double atRisk = rows.Sum(row => row.Items + row.Below), spent = 0, logs = 0, last = 0;
                for (int j = 0; j < rows.Length; j++)
                {
                    double exposure = exposures.ByRow[j], leaving = rows[j].Items + rows[j].Below;
                    last = Math.Log(spent + (atRisk * exposure));
                    (logs, spent, atRisk) =
                        (logs + (rows[j].Failures * last), spent + (leaving * exposure), atRisk - leaving);
                }

                pivot += (group.failures[group.sides[i]] * last) - logs;
                logTotals[i] = last - exposures.Multiplier.Log;
            }

            return new(coordinate, Axis is null ? 0 : free[group.other], Math.Sqrt(Math.Max(pivot, 0)), logTotals);
        }
    }
}
