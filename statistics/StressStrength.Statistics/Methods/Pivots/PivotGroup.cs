namespace StressStrength.Statistics.Methods;

/// <summary>
/// Draws some sides' free variables into a point of the working model. False if the draw has no solution.
/// </summary>
internal delegate bool PivotSolver(Random random, double[] point);

/// <summary>Sides whose parameters have pivots in common.</summary>
internal abstract class PivotGroup
{
    /// <summary>Refuses the method if the sides have no pivots. Null if they have nothing to estimate.</summary>
    public static PivotGroup? For(MethodRequest request, int[] sides)
    {
        Model model = request.Design.Model;
        return sides.All(side => model.FreeIndices[side].All(index => index < 0)) ? null
            : sides.All(side => model.Families[side] == FamilyCatalog.Find("normal")
                || model.Families[side] == FamilyCatalog.Find("lognormal"))
                ? new NormalPivots(request, sides)
            : new MultiplierPivots(request, sides);
    }

    public abstract PivotSolver SolverFor(Trial trial);
}
