using StressStrength.Statistics.Families;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Sampling;

/// <summary>
/// One sample with its rows across the lanes, for evaluating it at many parameter values. Lanes only fill in a column;
/// the column is then added in order, so that the width cannot change the sum.
/// </summary>
internal sealed class PackedSample
{
    private readonly double[] positions,
        failures,
        survivors,
        exposures,
        terms;

    public PackedSample(Sample sample)
    {
        Rows = sample.Rows;
        double[] Column(Func<Row, double> value, double padding) =>
            [.. Rows.Select(value), .. Enumerable.Repeat(padding, Lane.Padded(Rows.Length) - Rows.Length)];
        positions = Column(row => row.Position, Rows.LastOrDefault().Position);
        failures = Column(row => row.Failures, 0);
        survivors = Column(row => row.Survivors, 0);
        (exposures, terms) = (new double[positions.Length], new double[positions.Length]);
    }

    public Row[] Rows { get; }

    /// <summary>Each row's exposure, as of the last <see cref="Expose"/>.</summary>
    public ReadOnlySpan<double> Exposures => exposures;

    public double LogLikelihood(Distribution distribution)
    {
        distribution.Family.RowLikelihoods(
            Lane.Over<Narrow>(positions),
            Lane.Over<Narrow>(failures),
            Lane.Over<Narrow>(survivors),
            distribution.Parameters,
            Lane.Over<Narrow>(terms)
        );
        double sum = 0;
        foreach (double term in terms)
        {
            sum += term;
        }

        return sum;
    }

    /// <summary>Works out the exposures, and returns Σ failures · log intensity.</summary>
    public double Expose(MultiplierFamily family, ReadOnlySpan<double> parameters)
    {
        family.Expose(Lane.Over<Narrow>(positions), parameters, Lane.Over<Narrow>(exposures), Lane.Over<Narrow>(terms));
        double sum = 0;
        for (int i = 0; i < Rows.Length; i++)
        {
            sum += failures[i] > 0 ? failures[i] * terms[i] : 0;
        }

        return sum;
    }
}
