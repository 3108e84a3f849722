using EffOpt.CompilerServices;
using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Support;

/// <summary>
/// What comes of a small model with bounded variables: a diagnostic's ID, a refusal at run time, or an answer. An answer is held
/// against the class's own C#, on a fresh object at every whole point, and a wrong one fails the test.
/// </summary>
internal static class Outcome
{
    public const string Right = "right", Refuses = "refuses ";

    private const double Tolerance = 1e-6, Nudge = 1e-8;

    /// <summary>The outcome of the class <c>M</c>.</summary>
    public static string Of(Build build)
    {
        Assert.NotEmpty(build.Image);
        return build.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)?.Id
            ?? Of(build.Load().GetType("M")!);
    }

    public static string Of(Type type)
    {
        IModel model = Examples.Of(type)!;
        double[] before = new Specimen(model).Values;
        try
        {
            Solution solution = model.Solve();
            Confirm(type, solution, new Specimen(model));
            return Right;
        }
        catch (ModelDataException refusal)
        {
            Assert.Contains($"'{refusal.Member}'", refusal.Message, StringComparison.Ordinal);
            Assert.Equal(before, new Specimen(model).Values);
            return Refuses + refusal.Member;
        }
    }

    /// <summary>Whether a frontier was traced. If so, each corner is what the C# gives, and no whole point dominates it.</summary>
    public static bool Traces(Type type)
    {
        IModel model = Examples.Of(type)!;
        double[] before = new Specimen(model).Values;
        Frontier? frontier = null;
        Exception? refusal = Record.Exception(() => frontier = model.TraceFrontier());
        Assert.Equal(before, new Specimen(model).Values);
        if (frontier is null)
        {
            Assert.IsType<ModelDataException>(refusal);
            return false;
        }

        List<double[]> feasible = FeasibleGains(type);
        Assert.True(frontier.Points.Count > 0 || feasible.Count == 0, $"It is {frontier.Status}, but the C# has plans.");
        foreach (FrontierPoint corner in frontier.Points)
        {
            IModel copy = Examples.Of(type)!;
            copy.Apply(corner);
            double[] gains = ConfirmPlan(type, corner.Criteria, new Specimen(copy));
            Assert.DoesNotContain(feasible, other => other.Zip(gains).All(pair => pair.First > pair.Second + Tolerance));
        }

        return true;
    }

    private static void Confirm(Type type, Solution solution, Specimen solved)
    {
        double[] plan = solved.Values;
        if (solution.Status != SolveStatus.Optimal)
        {
            Assert.Equal((SolveStatus.Infeasible, 0), (solution.Status, FeasibleGains(type).Count));
            return;
        }

        double gain = ConfirmPlan(type, solution.Criteria, solved)[0];
        double best = FeasibleGains(type).Select(gains => gains[0]).DefaultIfEmpty(gain).Max();
        Assert.True(best <= gain + Tolerance, $"The plan ({string.Join(", ", plan)}) gains {gain}, and the C# reaches {best}.");
    }

    private static double[] ConfirmPlan(Type type, IReadOnlyList<double> said, Specimen solved)
    {
        double[] plan = solved.Values;
        var criteria = solved.Criteria;
        Assert.Equal(criteria.Select(criterion => criterion.Value), said, (left, right) => Math.Abs(left - right) <= Tolerance);
        bool holds = Specimen.Product(
            plan.Zip(solved.IsWhole, (value, isWhole) => isWhole ? [value] : new[] { value, value - Nudge, value + Nudge }))
            .Any(point => At(type, point).IsFeasible);
        Assert.True(holds, $"A constraint is false at the plan ({string.Join(", ", plan)}).");
        return [.. criteria.Select(criterion => criterion.Sign * criterion.Value)];
    }

    private static List<double[]> FeasibleGains(Type type) =>
    [
        .. from point in new Specimen(Examples.Of(type)!).WholePoints
           let specimen = At(type, point)
           where specimen.IsFeasible
           select specimen.Criteria.Select(criterion => criterion.Sign * criterion.Value).ToArray(),
    ];

    private static Specimen At(Type type, double[] point) => new Specimen(Examples.Of(type)!).At(point);
}
