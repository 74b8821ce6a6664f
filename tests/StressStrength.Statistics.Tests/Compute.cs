using StressStrength.Formats.Input;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Runs jobs directly, with no grains.</summary>
internal static class Compute
{
    public static Job Job(string yaml) => Jobs.Job.For(Given.Study(yaml));

    public static StudyResult Analysis(string yaml) => Analysis(Given.Study(yaml));

    public static StudyResult Analysis(Study study)
    {
        var job = (SingleJob)Jobs.Job.For(study);
        return job.Conclude(job.Compute(0, job.Items, Given.Cancellation), Given.Cancellation);
    }

    /// <summary>A study with two of the example data files as its samples.</summary>
    public static Study Example(string yaml, string strength, string stress)
    {
        static SideSpec Side(string name) =>
            new()
            {
                Data = DataFile
                    .Read(name, new() { File = Path.Combine(Given.Root, "examples", "data", $"{name}.csv") })
                    .Rows,
            };
        return Given.Study(yaml) with { Strength = Side(strength), Stress = Side(stress) };
    }

    public static ScenarioResult Scenario(string yaml)
    {
        var job = (Scenario)Job(yaml);
        return job.Summarise(job.Compute(0, job.Items, Given.Cancellation));
    }

    public static StudyException Refusal(string yaml) =>
        Assert.Throws<StudyException>(() => CheckedStudy.From(Given.Study(yaml)));

    /// <summary>A scenario's first replications, from a batch of the given width.</summary>
    public static IEnumerable<(PerSide<Sample> Samples, Estimate Estimate)> Replications<T>(
        Design design, int count, bool fit = true)
        where T : unmanaged, ILanes<T>
    {
        var batch = new Batch<T>(design, design.Layouts);
        batch.DrawFrom(Population.Of(design));
        for (int first = 0; first < count; first += batch.Width)
        {
            int lanes = Math.Min(batch.Width, count - first);
            batch.Draw(design.KeysOf(design.Key), first);
            if (fit)
            {
                batch.Fit(lanes);
            }
            for (int lane = 0; lane < lanes; lane++)
            {
                yield return (batch.SamplesOf(lane), batch.EstimateOf(lane));
            }
        }
    }

    /// <summary>How many of a scenario's first replications the lanes leave to the plain fitter.</summary>
    public static long FallBacks(Design design, int count)
    {
        var batch = Batch.For(design, design.Layouts);
        batch.DrawFrom(Population.Of(design));
        for (int first = 0; first < count; first += batch.Width)
        {
            batch.Draw(design.KeysOf(design.Key), first);
            batch.Fit(batch.Width);
        }

        return batch.FallBacks;
    }

    /// <summary>
    /// Holds every target's estimate in the lanes to the plain fitter's, and to its own bits at another width. None may
    /// have fallen back.
    /// </summary>
    public static void AssertLanesAgree(string yaml, Estimator estimator, double tolerance = 2e-4)
    {
        Design design = Job(yaml).Design;
        var (wide, single) =
            (new Batch<Narrow>(design, design.Layouts, estimator),
                new Batch<Scalar>(design, design.Layouts, estimator));
        wide.DrawFrom(Population.Of(design));
        single.DrawFrom(Population.Of(design));
        wide.Draw(design.KeysOf(design.Key), 0);
        wide.Fit(wide.Width);
        for (int lane = 0; lane < wide.Width; lane++)
        {
            single.Draw(design.KeysOf(design.Key), lane);
            single.Fit(1);
            Fit plain = estimator.Fit(design.Model, wide.SamplesOf(lane));
            for (int target = 0; target < design.Model.Targets.Length; target++)
            {
                var (expected, found) = (plain.EstimateOf(target), wide.EstimateOf(lane, target));
                Assert.Equal(found, single.EstimateOf(0, target));
                Assert.True(found.Exists);
                AssertClose(expected.Link, found.Link, 1e-9, tolerance * expected.LinkError);
                AssertClose(expected.LinkError, found.LinkError, 10 * tolerance);
            }
        }

        Assert.Equal(0, wide.FallBacks);
    }

    public static void AssertClose(double expected, double? actual, double relative, double absolute = 0) =>
        Assert.Equal(expected, actual ?? double.NaN, absolute + (relative * Math.Abs(expected)));
}
