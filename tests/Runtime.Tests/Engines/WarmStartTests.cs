using EffOpt.Engines;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Engines;

public class WarmStartTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_changes_and_warm_solves_agree_with_a_cold_solve_on_tiny_models(bool isDense) =>
        Property.Holds(TinyModels.Any, 300, (model, random) => Drive(new DrivenSimplex(model, isDense), 25, random));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_changes_and_warm_solves_agree_with_a_cold_solve_on_larger_models(bool isDense) =>
        Property.HoldsOnGenerated("mixed-45x60", 4, (model, random) => Drive(new DrivenSimplex(model, isDense), 40, random));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_warm_solve_takes_a_fraction_of_the_pivots(bool isDense)
    {
        DrivenSimplex driven = Solved(isDense);
        long cold = driven.Meter.Pivots;
        Branch(driven);
        SimplexAssert.IsRight(driven, driven.Simplex.SolveDual());
        Assert.InRange(driven.Meter.Pivots - cold, 1, cold / 4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stored_basis_is_optimal_again_with_no_pivot_after_rows_have_come_and_gone(bool isDense)
    {
        DrivenSimplex driven = Solved(isDense);
        (VariableStatus[] stored, double optimum) = (driven.Simplex.Basis.Statuses.ToArray(), driven.Simplex.Value);
        driven.AddRows(new Row(driven.Costs, Limits.AtMost(optimum - 5)), new Row([0], [1], Limits.Free));
        SimplexAssert.IsRight(driven, driven.Simplex.SolveDual());
        driven.DeleteRows(driven.Model.Rows.Length - 2);

        long pivots = driven.Meter.Pivots;
        driven.Simplex.SetBasis(stored);
        Assert.Equal(SimplexOutcome.Optimal, driven.Simplex.SolveDual());
        Assert.Equal(pivots, driven.Meter.Pivots);
        Near.Equal(optimum, driven.Simplex.Value, "The optimum");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cutoff_and_an_iteration_limit_stop_early_with_a_true_bound(bool isDense)
    {
        DrivenSimplex driven = Solved(isDense);
        double parent = driven.Simplex.Value;
        for (int depth = 0; depth < 8; depth++)
            Branch(driven);

        long pivots = driven.Meter.Pivots;
        var oneIteration = new SimplexLimits(Iterations: 1);
        Assert.Equal(SimplexOutcome.IterationLimit, driven.Simplex.SolveDual(oneIteration));
        SimplexAssert.IsRight(driven, SimplexOutcome.IterationLimit, oneIteration);
        Assert.Equal(pivots + 1, driven.Meter.Pivots);

        var cutoff = new SimplexLimits(Cutoff: parent - 1e-3);
        Assert.Equal(SimplexOutcome.Cutoff, driven.Simplex.SolveDual(cutoff));
        SimplexAssert.IsRight(driven, SimplexOutcome.Cutoff, cutoff);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_interrupted_solve_says_so_and_can_go_on(bool isDense)
    {
        var driven = new DrivenSimplex(GeneratedModels.Create("mixed-45x60"), isDense);
        driven.Meter.Start(new SolveOptions { PivotLimit = 9 }, default);
        Assert.Equal(SimplexOutcome.Interrupted, driven.Simplex.SolveDual());
        driven.Meter.Start(SolveOptions.Default, default);
        SimplexAssert.IsRight(driven, driven.Simplex.SolveDual());
    }

    private static DrivenSimplex Solved(bool isDense)
    {
        var driven = new DrivenSimplex(GeneratedModels.Create("mixed-45x60"), isDense);
        Assert.Equal(SimplexOutcome.Optimal, driven.Simplex.SolveDual());
        return driven;
    }

    /// <summary>Cuts off the value of the first basic variable that still lies well inside its bounds.</summary>
    private static void Branch(DrivenSimplex driven)
    {
        double[] values = driven.ReadValues();
        int column = Enumerable.Range(0, driven.Columns).First(column =>
            values[column] > driven.Model.Variables[column].Min + 0.5 && values[column] < driven.Model.Variables[column].Max);
        driven.SetBounds(column, driven.Model.Variables[column] with { Max = values[column] - 0.5 });
    }

    private static void Drive(DrivenSimplex driven, int solves, Random random)
    {
        Model original = driven.Model;
        List<VariableStatus[]> stored = [];
        for (int solve = 0; solve < solves; solve++)
        {
            for (int changes = random.Next(4); changes > 0; changes--)
                Change(driven, original, stored, random);
            var limits = new SimplexLimits(
                random.Next(4) == 0 && double.IsFinite(driven.Simplex.Value) ? driven.Simplex.Value + random.Next(-3, 2) : null,
                random.Next(5) == 0 ? random.Next(3) : null);
            SimplexOutcome outcome = random.Next(3) == 0 ? driven.Simplex.SolvePrimal(limits) : driven.Simplex.SolveDual(limits);
            SimplexAssert.IsRight(driven, outcome, limits);
            stored.Add(driven.Simplex.Basis.Statuses.ToArray());
            if (driven.Model.Rows.Length > 0 && random.Next(2) == 0)
                SimplexAssert.HasTableauRow(driven, random.Next(driven.Model.Rows.Length));
            if (outcome == SimplexOutcome.Infeasible && driven.Model.Rows.Length > 0)
                Relax(driven, original, random);
        }
    }

    private static void Change(DrivenSimplex driven, Model original, List<VariableStatus[]> stored, Random random)
    {
        (int column, int rows) = (random.Next(driven.Columns), driven.Model.Rows.Length);
        double[] values = driven.ReadValues();
        switch (random.Next(10))
        {
            case 0 or 1:
                driven.SetBounds(column, LimitsNear(values[column], random));
                break;
            case 2:
                driven.SetBounds(column, original.Variables[column]);
                break;
            case 3 when rows > 0:
                int row = random.Next(rows);
                driven.SetRowLimits(row, LimitsNear(driven.Model.Rows[row].At(values), random));
                break;
            case 4:
                driven.SetCost(column, random.Next(-4, 5));
                break;
            case 5:
                driven.AddRows([.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => RowNear(values, random))]);
                break;
            case 6:
                driven.DeleteRows([.. Enumerable.Range(0, rows).Where(_ => random.Next(rows) == 0)]);
                break;
            case 7 when stored.Count > 0:
                driven.Simplex.SetBasis(stored[random.Next(stored.Count)]);
                break;
            case 8 when random.Next(3) == 0:
                driven.Simplex.SetBasis([.. Enumerable.Range(0, driven.Columns + rows).Select(_ => (VariableStatus)random.Next(4))]);
                break;
            case 9:
                driven.Simplex.Refactorize();
                break;
        }
    }

    /// <summary>Makes the program likely to be feasible again, or the rest of the run would prove nothing else.</summary>
    private static void Relax(DrivenSimplex driven, Model original, Random random)
    {
        int[] rows = [.. driven.Simplex.ReadFarkasCertificate().Index().Where(row => row.Item != 0).Select(row => row.Index)];
        driven.SetRowLimits(rows[random.Next(rows.Length)], Limits.Free);
        for (int column = 0; column < driven.Columns; column++)
            driven.SetBounds(column, original.Variables[column]);
    }

    private static Row RowNear(double[] values, Random random)
    {
        var row = new Row([.. values.Select(_ => random.Next(values.Length) < 4 ? (double)random.Next(-3, 4) : 0)], Limits.Free);
        return row with { Limits = LimitsNear(row.At(values), random) };
    }

    private static Limits LimitsNear(double value, Random random)
    {
        double limit = Math.Clamp(Math.Round(value), -1000, 1000) + random.Next(-2, 3);
        Limits[] choices = [Limits.AtMost(limit), Limits.AtLeast(limit), Limits.Exactly(limit), new(limit - 2, limit + 1), Limits.Free];
        return choices[random.Next(choices.Length)];
    }
}
