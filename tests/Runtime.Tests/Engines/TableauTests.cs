using System.Runtime.InteropServices;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Engines;

public class TableauTests
{
    [Theory]
    [InlineData("mixed-45x60", false)]
    [InlineData("mixed-45x60", true)]
    [InlineData("dense-120x160", false)]
    [InlineData("dense-120x160", true)]
    public void The_audit_sees_an_error_and_a_rebuild_or_a_refinement_takes_it_out(string name, bool refines)
    {
        var (meter, audit) = (new Meter(), new TableauAudit());
        var (prepared, tableau) = (new PreparedProblem(meter), new Tableau(meter));
        meter.Start(SolveOptions.Default, default);
        prepared.Prepare(GeneratedModels.Create(name).ToProblem().Program, Treatment.Scaled);
        tableau.Load(prepared.Program, Tolerances.Feasibility);
        Assert.Equal(SimplexOutcome.Optimal, new DenseDualSimplex(tableau, meter).Run(Triple.OnlyFirst, isCold: true, StopRule.Never));
        Assert.InRange(audit.Error(tableau), 0, Tolerances.TableauError);
        double optimum = tableau.Totals.First;

        MemoryMarshal.GetReference(tableau.Costs.First[7..]) += 1e-6;
        MemoryMarshal.GetReference(tableau.MovingAt(tableau.Column).Values[3..]) += 1e-6;
        Assert.InRange(audit.Error(tableau), 1e-9, 1e-5);

        if (refines)
            audit.Refine(tableau);
        else
            tableau.Rebuild();
        Assert.InRange(audit.Error(tableau), 0, Tolerances.TableauError);
        Near.Equal(optimum, tableau.Totals.First, "The mended vertex's value");
    }

    [Fact]
    public void Delayed_pivots_give_the_rows_and_columns_that_plain_ones_do()
    {
        const int Rows = 13, Stride = 24;
        var (random, delayed) = (new Random(1), new DelayedPivots());
        double[] plain = [.. Enumerable.Range(0, Rows * Stride).Select(_ => random.Next(3) == 0 ? 0 : random.NextDouble() - 0.5)];
        double[] stored = [.. plain];
        delayed.Reset(Rows, Stride);
        for (int step = 0; step < 42; step++)
        {
            (int column, double[] entries, double[] expected) = (random.Next(Stride), new double[16], new double[16]);
            TableauColumn.Read(plain, column, Stride, expected.AsSpan(0, Rows));
            TableauColumn.Read(stored, column, Stride, entries.AsSpan(0, Rows));
            delayed.ApplyToColumn(column, entries);
            Near.Equal(expected, entries, "An entry of the column");

            int[] changed = [.. Enumerable.Range(0, Rows).Where(row => expected[row] != 0)];
            int pivotRow = changed.MaxBy(row => Math.Abs(expected[row]));
            PivotKernel.Scalar(plain, Stride, expected, changed, pivotRow, column);
            delayed.ApplyToRow(pivotRow, stored.AsSpan(pivotRow * Stride, Stride));
            PivotKernel.Run(stored, Stride, entries, [], pivotRow, column);
            delayed.Add(stored, entries, changed, pivotRow, column);
        }

        Assert.Equal(2, delayed.Count);
        delayed.Apply(stored);
        Near.Equal(plain, stored, "An entry");
    }
}
