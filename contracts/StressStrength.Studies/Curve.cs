namespace StressStrength.Studies;

/// <summary>
/// One side's fitted cdf beside its sample's Kaplan-Meier one, as points to draw, in the user's unit.
/// </summary>
internal sealed record Curve(string Side, (double X, double Y)[] Fitted, (double X, double Y)[] Observed);
