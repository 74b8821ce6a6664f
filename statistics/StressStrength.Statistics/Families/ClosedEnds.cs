namespace StressStrength.Statistics.Families;

/// <summary>
/// Finds the ends at which a typed family's parameters can be estimated, by trying its formula there.
/// </summary>
internal static class ClosedEnds
{
    /// <param name="open">The family with every end open.</param>
    /// <param name="index">One of its parameters.</param>
    /// <param name="includesEnds">Whether that parameter's range was written with its ends.</param>
    public static Parameter Close(FamilyDefinition open, int index, bool includesEnds)
    {
        Parameter parameter = open.Parameters[index];
        Parameter With(Ends closed) =>
            parameter with
            {
                Closed = closed,
                Domain = closed.Any && parameter.Domain == Domain.Positive ? Domain.Bounded : parameter.Domain,
                HasNoLog = closed.Low && parameter.Domain != Domain.Ceiling,
            };

        bool IsClosed(Ends end, double value, bool meetsData)
        {
            if (!meetsData && !(includesEnds && double.IsFinite(value)))
            {
                return false;
            }

            Family family =
                open with { Parameters = [.. open.Parameters[..index], With(end), .. open.Parameters[(index + 1)..]] };
            double[] values =
                FamilyReader.OrdinaryValues(family, each => each.Name == parameter.Name && !meetsData ? value : null);
            var member = new Distribution(family, values);
            return DistributionCheck.Fault(member) is null
                && IsSmooth(member, meetsData ? values[index] : member.AtHazard(1));
        }

        return With(new Ends(
            IsClosed(new(Low: true, High: false), parameter.Range.Low, parameter.Domain == Domain.Ceiling),
            IsClosed(new(Low: false, High: true), parameter.Range.High, parameter.Domain == Domain.Threshold)));
    }

    /// <summary>Whether the log density at a position has the derivatives that a fit needs.</summary>
    private static bool IsSmooth(Distribution member, double position)
    {
        Expr[] terms = Differentiator.Expand(member.Family.Formulas.LogDensity, member.Family.Variables, order: 2);
        double[] values = new double[terms.Length];
        new Tape(terms).Map(member.Parameters, [position], values);
        return values.All(double.IsFinite);
    }
}
