using System.Text.Json;
using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>A plan as it is written, with the checks that its schemes have in common.</summary>
/// <param name="Spec">What the study says.</param>
/// <param name="Path">Where it says it.</param>
/// <param name="Family">What is to be fitted.</param>
/// <param name="MostUnits">The largest size that is allowed.</param>
/// <param name="DistributionOf">Finds a dropout's distribution, given its path.</param>
internal sealed record PlanReader(
    PlanSpec Spec, string Path, Family Family, int MostUnits, Func<DropoutSpec, string, Distribution> DistributionOf)
{
    /// <summary>The plan, or why it cannot be carried out. A new scheme is a file, and a line here.</summary>
    public Plan Read()
    {
        Plan plan = Spec switch
        {
            { Copies: not null } or { Blocks: not null } => Pooled.Read(this),
            { UpperRecords: not null } or { LowerRecords: not null } => Records.Read(this),
            { SetSize: not null } or { Cycles: not null } or { Ranks: not null } => RankedSets.Read(this),
            { Inspections: not null } => Inspections.Read(this),
            { Dropout: not null } => Dropout.Read(this),
            { AdaptAfter: not null } => AdaptiveTest.Read(this),
            _ => LifeTest.Read(this),
        };
        RequireSize(plan.Size);
        return plan;
    }

    /// <summary>Refuses every key but a scheme's own.</summary>
    public void Allow(string scheme, params string[] keys)
    {
        var given = JsonSerializer.SerializeToElement(Spec, StudyJson.Options).EnumerateObject();
        if (given.Select(key => key.Name).Except(keys).FirstOrDefault() is { } spare)
        {
            throw At(
                $"{Path}.{spare}", $"has no meaning {scheme}. Remove it; the keys are {Wording.List(keys, "and")}.");
        }
    }

    public int Units() =>
        Count(Spec.Units ?? throw At(Path, "needs units: how many are put on test."), "units");

    public int Count(int count, string key)
    {
        Require(count >= 1, $"{Path}.{key}", $"is {count}, but must be at least 1.");
        Require(count <= MostUnits, $"{Path}.{key}", $"is {count:N0}, past the limit of {MostUnits:N0}.");
        return count;
    }

    public int GroupSize()
    {
        Require(!(Spec.GroupSize < 1), $"{Path}.groupSize", $"is {Spec.GroupSize}, but a group needs at least 1 item.");
        return Spec.GroupSize ?? 1;
    }

    public void RequireSize(long size) =>
        Require(size <= MostUnits, Path, $"takes {size:N0} units in all, past the limit of {MostUnits:N0}.");

    /// <summary>The time limit; infinite if there is none.</summary>
    public double MaxTime() => Time(Spec.MaxTime, $"{Path}.maxTime");

    public double Time(double? time, string path)
    {
        Require(!(time <= Family.Support.Low), path,
            $"is {time}, but {Family.Name} values are {Family.Support}. Use a later time.");
        return time ?? double.PositiveInfinity;
    }
}
