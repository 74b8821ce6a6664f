using System.Diagnostics;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;
using StressStrength.Tests;

namespace StressStrength.Benchmarks;

/// <summary>Each family's cost for a replication, and how its lanes compare with the plain fitter.</summary>
internal static class FamilyCosts
{
    private const int Replications = 20_000;
    private const int Compared = 200;

    /// <summary>Links that differ by more than this many standard errors are of different maxima.</summary>
    private const double SameMaximum = 0.01;

    public static void Run(string[] names)
    {
        double unit = SecondsFor(DesignOf(FamilyCatalog.Weibull, shared: true));
        Console.WriteLine($"One Weibull fit takes {unit * 1e6:F2} µs.");
        Console.WriteLine(
            $"family, shared, Weibull fits; in {Replications:N0}: fall-backs, limits, none; other maxima");
        foreach (Family family in FamilyCatalog.All.Where(each => names is [] || names.Contains(each.Name)))
        {
            foreach (bool shared in family.Parameters.Count > 1 ? [true, false] : (bool[])[false])
            {
                Design design = DesignOf(family, shared);
                double cost = SecondsFor(design) / unit;
                Console.WriteLine($"{family.Name,-24} {shared,-5} {cost,6:F1} {Outcomes(design)}");
            }
        }
    }

    private static Design DesignOf(Family family, bool shared)
    {
        var (strength, stress) = Typical.Parameters[family.Name];
        string[] names = [.. family.Parameters.Select(each => each.Name)];
        SideSpec Side(double[] values) =>
            new()
            {
                Parameters = names.Zip(values).ToDictionary(),
                Plan = new() { Units = 30, Failures = 25 },
            };
        string[] common = [.. names.Where((_, i) => shared && strength[i] == stress[i])];
        var model = new ModelSpec { Family = family.Name, Shared = common };
        return DesignReader.Read(new Study
        {
            Replications = 1,
            Model = model,
            Strength = Side(strength),
            Stress = Side(stress),
        });
    }

    private static double SecondsFor(Design design)
    {
        IEnumerator<Batch> batches = Batches(design).GetEnumerator();
        double Time()
        {
            var (clock, fits) = (Stopwatch.StartNew(), 0);
            for (; clock.ElapsedMilliseconds < 300 && batches.MoveNext(); fits += batches.Current.Width) { }

            return clock.Elapsed.TotalSeconds / fits;
        }

        return Math.Min(Time(), Math.Min(Time(), Time()));
    }

    private static string Outcomes(Design design)
    {
        long fallBacks = 0, limits = 0, none = 0, others = 0, count = 0;
        foreach (Batch batch in Batches(design).TakeWhile(_ => count < Replications))
        {
            for (int lane = 0; lane < batch.Width; lane++, count++)
            {
                Estimate own = batch.EstimateOf(lane),
                    plain = count < Compared ? PlainFitter.Fit(design.Model, batch.SamplesOf(lane)).Estimate : own;
                bool same =
                    plain.Exists ? Math.Abs(own.Link - plain.Link) < SameMaximum * plain.LinkError : !own.Exists;
                limits += own.AtLimit ? 1 : 0;
                none += own.Exists ? 0 : 1;
                others += same ? 0 : 1;
            }

            fallBacks = batch.FallBacks;
        }

        return $"{fallBacks,5} {limits,5} {none,5} {others,3} of {Compared}";
    }

    private static IEnumerable<Batch> Batches(Design design)
    {
        var batch = Batch.For(design, design.Layouts);
        var keys = PerSide.Both(side => design.Key.With(side));
        batch.DrawFrom(Population.Of(design));
        for (long first = 0; ; first += batch.Width)
        {
            batch.Draw(keys, first);
            batch.Fit(batch.Width);
            yield return batch;
        }
    }
}
