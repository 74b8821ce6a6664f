namespace StressStrength.Studies;

/// <summary>The measures of a method, by the names that studies and results give them.</summary>
internal static class MeasureNames
{
    public static IReadOnlyDictionary<string, Func<MethodMeasures, Measure?>> All { get; } =
        new OrderedDictionary<string, Func<MethodMeasures, Measure?>>
        {
            ["mean"] = method => method.Mean,
            ["bias"] = method => method.Bias,
            ["mse"] = method => method.Mse,
            ["coverage"] = method => method.Coverage,
            ["length"] = method => method.Length,
            ["missLow"] = method => method.MissLow,
            ["missHigh"] = method => method.MissHigh,
            ["empiricalSe"] = method => method.EmpiricalSe,
            ["modelSe"] = method => method.ModelSe,
            ["power"] = method => method.Power,
        };
}
