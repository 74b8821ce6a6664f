namespace StressStrength.Statistics.Families;

/// <summary>
/// The change from users' values to standard ones, (value − origin) / size. Everything between validation and
/// reporting works in standard values, so the data's unit cannot matter.
/// </summary>
internal readonly record struct Units(double Origin, double Size)
{
    /// <summary>Units in which the given typical values are of order one.</summary>
    public static Units Spanning(IReadOnlyCollection<Family> families, IReadOnlyCollection<double> typical)
    {
        // A family with no parameter that scales is another family in another unit.
        if (families.Any(family => family.Parameters.All(each => each is { UnitPower: 0, IsLog: false })))
        {
            return new Units(0, 1);
        }

        double origin = families.All(family => family.Parameters.Any(parameter => parameter.IsLocation))
            ? typical.Min()
            : 0;
        double size = typical.Max(value => Math.Abs(value - origin));
        return new Units(origin, size == 0 ? 1 : size);
    }

    public double Standardise(double value) => (value - Origin) / Size;

    public double Restore(double standard) => Origin + (standard * Size);

    public double Standardise(Parameter parameter, double value) =>
        parameter.IsLocation ? Standardise(value)
        : parameter.IsLog ? value - Math.Log(Size)
        : value / Math.Pow(Size, parameter.UnitPower);

    public double Restore(Parameter parameter, double standard) =>
        parameter.IsLocation ? Restore(standard)
        : parameter.IsLog ? standard + Math.Log(Size)
        : standard * Math.Pow(Size, parameter.UnitPower);
}
