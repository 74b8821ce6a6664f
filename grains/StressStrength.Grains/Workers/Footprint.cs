using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Workers;

/// <summary>Rough amounts of memory, in megabytes, counted from the arrays that each stage keeps.</summary>
internal static class Footprint
{
    /// <summary>
    /// A row as it was given (16), as it is fitted (24), and in the fitter's tables (16), with room to spare.
    /// </summary>
    private const int BytesToHoldARow = 100;

    /// <summary>While rows are sorted and standardised, there are five copies.</summary>
    private const int BytesToReadARow = 150;

    /// <summary>Up to eight doubles, held by the dataset grain and copied once to be concluded.</summary>
    private const int BytesToAResample = 128;

    /// <summary>
    /// About ten columns of doubles in each lane; or the link and the parameters of a sampler's draw.
    /// </summary>
    private const int BytesToALanesRow = 80,
        BytesToADraw = 80;

    /// <summary>A value in <c>vary</c>, as parsed JSON.</summary>
    private const int BytesToAValue = 100;

    /// <summary>What a silo keeps of a study while it is open.</summary>
    public static int ToHold(Study study, long itemsPerPart) =>
        Math.Max(
            1,
            Megabytes(
                (Rows(study) * BytesToHoldARow)
                    + (study.Replications is null ? itemsPerPart * BytesToAResample : 0)
                    + ((study.Vary?.Sum(axis => axis.Values.Sum(values => (long)values.Count)) ?? 0) * BytesToAValue)
            )
        );

    /// <summary>What one thread needs to validate a study, or to make or conclude its job.</summary>
    public static int ToRead(Study study) => Megabytes(Rows(study) * BytesToReadARow);

    /// <summary>What one thread needs to compute a job's items, or to conclude them.</summary>
    public static int ToCompute(Job job)
    {
        int lanes = job.Design.Rows > Batch.MostLaneRows ? 1 : 8;
        return Megabytes(
            ((long)job.Design.Rows * lanes * BytesToALanesRow * (1 + job.Needs.Length))
                + job.Needs.Sum(need => (long)need.Count * need.Kind.Columns * sizeof(double))
                + ((job.Methods.Max(method => method.Spec.Draws) ?? 0L) * BytesToADraw)
        );
    }

    private static long Rows(Study study) => study.Sides().Sum(side => (long)(side.Spec.Data?.Count ?? 0));

    private static int Megabytes(long bytes) => (int)(bytes >> 20);
}
