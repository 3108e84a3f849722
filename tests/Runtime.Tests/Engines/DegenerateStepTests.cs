using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Tests.Engines;

public class DegenerateStepTests
{
    /// <summary>A sweep makes a corner of each move, and a small pivot turns rounding into one.</summary>
    [Theory]
    [InlineData(5e-12, 0)]
    [InlineData(5e-10, 1)]
    public void Room_that_is_only_rounding_is_no_move(double room, int moves)
    {
        var program = new ScaledProgram { CostTolerance = new Triple(Tolerances.Cost, Tolerances.Cost, Tolerances.Cost) };
        program.Reset(rows: 1, columns: 1, entries: 1, criterionCount: 1, hasPreference: false);
        program.ByRow.Add(0, 0.01);
        program.ByRow.EndLine();
        program.SetRowLimits(0, double.NegativeInfinity, room);
        (program.Lower[0], program.Upper[0], program.Cost[0][0]) = (0, 1, 1);
        var meter = new Meter();
        meter.Start(SolveOptions.Default, default);
        var simplex = new SparseSimplex(meter);
        simplex.Load(program, Tolerances.Feasibility);

        Assert.Equal(SimplexOutcome.Optimal, simplex.SolvePrimal());

        Assert.Equal((1, moves), (meter.Pivots, simplex.Basis.Moves));
    }
}
