using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Sweeping;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Engines;

public class DegenerateStepTests
{
    /// <summary>A sweep makes a corner of each move, and a small pivot turns rounding into one.</summary>
    [Theory]
    [InlineData(5e-12, 0, false)]
    [InlineData(5e-10, 1, false)]
    [InlineData(5e-12, 0, true)]
    [InlineData(5e-10, 1, true)]
    public void Room_that_is_only_rounding_is_no_move(double room, int moves, bool isDense)
    {
        var program = new ScaledProgram { CostTolerance = new Triple(Tolerances.Cost, Tolerances.Cost, Tolerances.Cost) };
        program.Reset(rows: 1, columns: 1, entries: 1, criterionCount: 1, hasPreference: false);
        program.ByRow.Add(0, 0.01);
        program.ByRow.EndLine();
        program.SetRowLimits(0, double.NegativeInfinity, room);
        (program.Lower[0], program.Upper[0], program.Cost[0][0]) = (0, 1, 1);
        var meter = new Meter();
        meter.Start(SolveOptions.Default, default);
        Simplex simplex = isDense ? new DenseSimplex(meter) : new SparseSimplex(meter);
        simplex.Load(program, Tolerances.Feasibility);

        Assert.Equal(SimplexOutcome.Optimal, simplex.SolvePrimal());

        Assert.Equal((1, moves), (meter.Pivots, simplex.Basis.Moves));
    }

    /// <summary>The first variable trades the criteria. The second only harms one of them, and the preference likes it.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Rounding_in_a_reduced_cost_lets_no_dominated_plan_in(int harmed)
    {
        var program = new ScaledProgram { CostTolerance = new Triple(Tolerances.Cost, Tolerances.Cost, Tolerances.Cost) };
        program.Reset(rows: 0, columns: 2, entries: 0, criterionCount: 2, hasPreference: true);
        program.SetCost(0, new Triple(-1, 1, 0));
        program.SetCost(1, Triple.OnlyPreference - Triple.Only(harmed));
        Array.Fill(program.Upper, 1);
        var meter = new Meter();
        var simplex = new DenseSimplex(meter);
        var rounding = new ProgressCallback(report =>
        {
            if (report.Phase != SolvePhase.Tracing)
                return;
            var tableau = (Tableau)simplex.Basis;
            if (harmed == 0)
            {
                tableau.Costs.Second[1] = 5e-10;
                return;
            }

            tableau.Flip(1);
            tableau.Costs.First[1] = 5e-10;
        });
        meter.Start(new SolveOptions { Progress = rounding }, default);
        var trace = new Trace();

        new Sweep(simplex, trace, meter).Run(program, Tolerances.Feasibility, keepFrontier: true, null);

        Assert.Equal([new Triple(0, 0, 0), new Triple(-1, 1, 0)], trace.Stages.Select(stage => stage.Totals));
        Assert.Equal(0, trace.Best.Values[1]);
    }

    [Fact]
    public void Of_blockers_with_equal_pivots_the_older_leaves_and_then_the_one_with_the_shorter_row()
    {
        var choice = new BlockerChoice();
        choice.Reset(3);
        int[] all = [0, 1, 2];
        choice.Update(0, 1, [0], [1]);
        Assert.Equal(1, choice.Choose(all, all, [1, 1, 1]));
        choice.Update(0, 9, [0, 1], [1, 1]);
        Assert.Equal(2, choice.Choose(all, all, [1, 1, 1]));

        // No score makes up for a pivot that is far smaller.
        Assert.Equal(0, choice.Choose(all, all, [1, 0.09, 0.09]));
    }
}
