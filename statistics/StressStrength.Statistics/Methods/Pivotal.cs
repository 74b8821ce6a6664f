namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>pivotal</c>: generalised pivotal quantities (Weerahandi, 1993). Each draw solves the pivots for the parameters
/// that would have given the samples, and the target's draws are summarised as a posterior's would be.
/// </summary>
internal sealed class Pivotal : Method
{
    /// <summary>Leaving out more than this share of the draws brings a warning.</summary>
    private const double TolerableLoss = 0.01;

    private readonly PosteriorSummary summary;
    private readonly int draws;
    private readonly PivotGroup[] groups;

    public Pivotal(MethodRequest request)
        : base(request)
    {
        (summary, draws) = (new(request, isBayes: false), request.Count("draws", 10_000, 100, Limits.Draws));
        request.RequireIndependence();
        groups = [.. Design.Model.Groups.Select(sides => PivotGroup.For(request, sides)).OfType<PivotGroup>()];
    }

    public override bool NeedsFit => false;

    public override double Cost => draws / 4.0;

    public override Answer Apply(Trial trial)
    {
        if (trial.Estimate.Failure == Reason.OutsideSupport)
        {
            return Answer.Missing(Reason.OutsideSupport);
        }

        double[] links = trial.Remember((nameof(Pivotal), draws), () => Draw(trial))[Target];
        return links.Length < 2 ? Answer.Missing(Reason.NoFiniteEstimate)
            : links.Any(double.IsNaN) ? Answer.Missing(SampledPosterior.LackOf(Design.Model.Targets[Target]))
            : summary.Of(new SampledPosterior([links], Range), trial,
                links.Length < (1 - TolerableLoss) * draws ? Reason.DrawsLeftOut : Reason.None) is var answer
                && answer.Details is { } details
                    ? answer with { Details = details with { FailedResamples = draws - links.Length } }
            : answer;
    }

    /// <summary>Each target's link, in the draws that have a solution.</summary>
    private double[][] Draw(Trial trial)
    {
        Model model = Design.Model;
        var working = WorkingModel.Of(model);
        var state = new LaneModel<Narrow>(
            working, model, model.Families.Select(_ => new LaneSample<Narrow>()), working.VariableCount);
        state.Target.StartFrom(trial.Start);
        var random = new KeyedRandom(trial.Key.With("pivotal"));
        var solvers = Array.ConvertAll(groups, group => group.SolverFor(trial));
        double[] point = new double[model.Free.Count];
        List<double>[] links = [.. model.Targets.Select(_ => new List<double>(draws))];
        for (int draw = 0, lanes = 0; draw < draws; draw++)
        {
            if (Array.TrueForAll(solvers, solve => solve(random, point)))
            {
                for (int index = 0; index < point.Length; index++)
                {
                    Lane.Of(ref state.Workspace[working.Free[index]])[lanes] = point[index];
                }

                lanes++;
            }

            if (lanes == Narrow.Count || (draw == draws - 1 && lanes > 0))
            {
                Keep(state, lanes, links);
                lanes = 0;
            }
        }

        return Array.ConvertAll(links, each => each.ToArray());
    }

    private static void Keep(LaneModel<Narrow> state, int lanes, List<double>[] links)
    {
        Interruption.Point();
        for (int target = 0; target < links.Length; target++)
        {
            Narrow found = links[target] is [.., double.NaN] ? double.NaN : state.LinkOf(target, lanes);
            links[target].AddRange(Lane.Of(ref found)[..lanes]);
        }
    }
}
