namespace StressStrength.Statistics.Jobs;

/// <summary>What is legal in a study's data, but probably not meant.</summary>
internal static class DataWarnings
{
    public static IEnumerable<string> Of(Study study)
    {
        var sides = new PerSide<SideSpec>(study.Strength!, study.Stress!);
        foreach (var (name, _, spec) in study.Sides())
        {
            foreach (string doubt in spec.Source?.Doubts ?? [])
            {
                yield return $"In {spec.Source!.File}, for the {name}, {doubt}";
            }
        }

        if (sides is ({ Data: { } strength }, { Data: { } stress }) && strength.SequenceEqual(stress))
        {
            yield return "The strength and the stress are the same sample, so R says nothing. Check where "
                + "each is read from.";
        }

        if (sides.Select(side => side.Shift ?? 0) is var (one, other) && one != other)
        {
            yield return $"The strength has a shift of {one}, and the stress of {other}. R compares the "
                + "shifted values, "
                + "and so is not the reliability of the parts as they were measured.";
        }
    }
}
