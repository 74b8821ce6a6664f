namespace StressStrength.Statistics.Families;

/// <summary>The families that a study can name. A new one is a file and a line here.</summary>
internal static class FamilyCatalog
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new MultiplierFamily<Weibull>(),
        new MultiplierFamily<InverseWeibull>(),
        new MultiplierFamily<Rayleigh>(),
        new MultiplierFamily<Glfr>(),
        new MultiplierFamily<Exponential>(),
        NormalFamily.Normal,
        NormalFamily.Lognormal,
    ];

    public static Family? Find(string name) => All.FirstOrDefault(family => family.Name == name);
}
