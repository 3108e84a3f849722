using EffOpt.Engines;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Engines;

/// <summary>Holds a solve's outcome against a cold solve, and each thing that can be read after it against the model itself.</summary>
internal static class SimplexAssert
{
    private const double Tolerance = 1e-7;

    public static void IsRight(DrivenSimplex driven, SimplexOutcome outcome, SimplexLimits limits = default)
    {
        Simplex simplex = driven.Simplex;
        Solution cold = Solver.Solve(driven.Model.ToProblem(), Setups.Default);
        double optimum = cold.Status switch
        {
            SolveStatus.Optimal => cold.Value,
            SolveStatus.Infeasible => double.NegativeInfinity,
            SolveStatus.Unbounded => double.PositiveInfinity,
            _ => throw new InvalidOperationException($"The cold solve says {cold.Status}."),
        };
        Assert.True(
            simplex.Bound >= optimum || simplex.Bound >= optimum - Tolerance * (1 + Math.Abs(optimum)), $"{simplex.Bound} < {optimum}");
        switch (outcome)
        {
            case SimplexOutcome.Optimal:
                Near.Equal(optimum, simplex.Value, "The warm value", Tolerance);
                IsOptimal(driven);
                break;
            case SimplexOutcome.Infeasible:
                Assert.Equal(SolveStatus.Infeasible, cold.Status);
                IsFarkasCertificate(driven, simplex.ReadFarkasCertificate());
                break;
            case SimplexOutcome.Unbounded:
                Assert.Equal(SolveStatus.Unbounded, cold.Status);
                IsImprovingRay(driven, simplex.ReadPrimalRay().Direction);
                break;
            case SimplexOutcome.Cutoff:
                Assert.True(simplex.Bound <= limits.Cutoff!.Value + Tolerance);
                break;
            default:
                Assert.Equal(SimplexOutcome.IterationLimit, outcome);
                Assert.NotNull(limits.Iterations);
                break;
        }
    }

    public static void HasTableauRow(DrivenSimplex driven, int position)
    {
        Simplex simplex = driven.Simplex;
        double[] multipliers = new double[simplex.Program.Rows], row = new double[simplex.Program.Variables];
        simplex.ReadInverseRow(position).AddTo(multipliers, 1);
        simplex.ReadTableauRow(position).AddTo(row, 1);
        row[simplex.Basis.VariableAt(position)] += 1;
        Near.Equal(driven.Combine(multipliers), row, "An entry of the tableau's row", Tolerance);
    }

    private static void IsOptimal(DrivenSimplex driven)
    {
        double[] values = driven.ReadValues(), prices = new double[driven.Model.Rows.Length], reduced = new double[driven.Columns];
        driven.Simplex.ReadPrices(prices);
        driven.Simplex.ReadReducedCosts(reduced);
        Near.Equal(driven.Model.Criteria[0].At(values), driven.Simplex.Value, "The plan's value", Tolerance);
        double[] all = [.. values, .. driven.Model.Rows.Select(row => -row.At(values))];
        double[] gains =
            [.. driven.Combine(prices).Select((priced, variable) => (variable < driven.Columns ? driven.Costs[variable] : 0) - priced)];
        Near.Equal(gains[..driven.Columns], reduced, "A reduced cost", Tolerance);
        foreach (var (variable, value) in all.Index())
        {
            (double min, double max) = driven.LimitsOf(variable);
            double slack = Tolerance * (1 + Math.Abs(value));
            Assert.InRange(value, min - slack, max + slack);
            Assert.InRange(
                gains[variable], value < min + slack ? double.MinValue : -Tolerance, value > max - slack ? double.MaxValue : Tolerance);
        }
    }

    private static void IsFarkasCertificate(DrivenSimplex driven, double[] multipliers)
    {
        Limits[] terms = [.. driven.Combine(multipliers).Select((entry, variable) =>
            Math.Abs(entry) < 1e-9 ? Limits.Exactly(0) : driven.LimitsOf(variable).Times(entry))];
        Assert.True(terms.Sum(term => term.Min) > 0 || terms.Sum(term => term.Max) < 0, "The sum of the rows can hold.");
    }

    private static void IsImprovingRay(DrivenSimplex driven, double[] direction)
    {
        Assert.True(driven.Model.Criteria[0].RateAlong(direction) > 0);
        double[] rates = [.. direction, .. driven.Model.Rows.Select(row => -row.At(direction))];
        foreach (var (variable, rate) in rates.Index().Where(pair => Math.Abs(pair.Item) > Tolerance))
            Assert.True(
                double.IsInfinity(rate > 0 ? driven.LimitsOf(variable).Max : driven.LimitsOf(variable).Min), "A limit stops the ray.");
    }
}
