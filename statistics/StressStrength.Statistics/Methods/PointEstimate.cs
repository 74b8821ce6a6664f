namespace StressStrength.Statistics.Methods;

/// <summary><c>ls</c>, <c>wls</c>, <c>cvm</c> and <c>ad</c>, whose curvature says nothing of their error.</summary>
internal sealed class PointEstimate : Method
{
    public PointEstimate(MethodRequest request, Estimator estimator)
        : base(request) => Estimator = request.Usable(estimator);

    public override bool HasInterval => false;

    public override Answer Apply(Trial trial) => Answer.Point(Range.At(EstimateIn(trial).Link));
}
