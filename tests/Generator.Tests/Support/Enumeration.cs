using EffOpt.CompilerServices;

namespace EffOpt.Generator.Tests.Support;

/// <summary>Holds <c>Solve</c> against a model's own C#, run at every whole point within its bounds. The model hides no state.</summary>
internal static class Enumeration
{
    private const double Tolerance = 1e-6, Nudge = 1e-8;

    /// <summary>Where every variable is whole, the best values must be equal. Otherwise the plan must be at least as good.</summary>
    public static SolveStatus Confirm(IModel model)
    {
        var specimen = new Specimen(model);
        double best = specimen.WholePoints.Where(point => specimen.At(point).IsFeasible).Select(_ => Gain(specimen))
            .DefaultIfEmpty(double.NegativeInfinity).Max();

        Solution solution = model.Solve();

        if (solution.Status != SolveStatus.Optimal)
        {
            Assert.Equal((SolveStatus.Infeasible, double.NegativeInfinity), (solution.Status, best));
            return solution.Status;
        }
        double[] plan = specimen.Values;
        string at = $"at the plan ({string.Join(", ", plan)})";
        Assert.Equal(plan, solution.Plan!.Values, (written, said) => Math.Abs(written - said) <= Tolerance);
        Assert.Equal(specimen.Criteria[0].Value, solution.Criteria[0], Tolerance);
        Assert.True(best <= Gain(specimen) + Tolerance, $"It gains {Gain(specimen)} {at}, and the C# reaches {best}.");
        IEnumerable<double[]> near =
            Specimen.Product(
                plan.Zip(specimen.IsWhole, (value, isWhole) => isWhole ? [value] : new[] { value, value - Nudge, value + Nudge }));
        Assert.True(near.Any(point => specimen.At(point).IsFeasible), $"A constraint is false {at}.");
        return solution.Status;
    }

    private static double Gain(Specimen specimen) => specimen.Criteria[0] is var (value, sign) ? sign * value : 0;
}
