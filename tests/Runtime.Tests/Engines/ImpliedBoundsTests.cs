using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Presolving;

namespace EffOpt.Tests.Engines;

public class ImpliedBoundsTests
{
    private const double Open = double.PositiveInfinity;

    private readonly ImpliedBounds _implied = new();

    [Fact]
    public void A_column_with_no_bound_gets_one_just_beyond_what_the_rows_allow()
    {
        // 2x + y ≤ 10 with y ≥ 2 leaves x at most 4. Then z − x ≥ −1 and z + y ≤ 9 hold the free z between −1 and 7.
        ScaledProgram program =
            ProgramOf([(0, 1e20), (2, 50), (-Open, Open)], ([2, 1, 0], -Open, 10), ([-1, 0, 1], -1, Open), ([0, 1, 1], -Open, 9));
        Assert.True(_implied.Fit(program, new Meter()));
        Assert.Equal([0, 2], _implied.Lower[..2]);
        Assert.Equal(50, _implied.Upper[1]);
        Assert.InRange(_implied.Upper[0], 4.00001, 4.01);
        Assert.InRange(_implied.Lower[2], -1.01, -1.00001);
        Assert.InRange(_implied.Upper[2], 7.00001, 7.01);
    }

    [Fact]
    public void Columns_that_can_grow_together_get_none() =>
        Assert.False(_implied.Fit(ProgramOf([(0, Open), (0, Open)], ([1, -1], -5, 0)), new Meter()));

    [Fact]
    public void Bounds_that_would_cross_are_left_to_the_simplex() =>
        Assert.False(_implied.Fit(ProgramOf([(3, Open), (3, Open)], ([1, 1], -Open, 5)), new Meter()));

    private static ScaledProgram ProgramOf(
        (double Lower, double Upper)[] bounds, params (double[] Entries, double Lower, double Upper)[] rows)
    {
        var program = new ScaledProgram();
        program.Reset(rows.Length, bounds.Length, rows.Length * bounds.Length, 1, hasPreference: false);
        foreach (var (column, limits) in bounds.Index())
            (program.Lower[column], program.Upper[column]) = limits;
        foreach (var (index, row) in rows.Index())
        {
            foreach (var (column, entry) in row.Entries.Index().Where(entry => entry.Item != 0))
                program.ByRow.Add(column, entry);
            program.ByRow.EndLine();
            program.SetRowLimits(index, row.Lower, row.Upper);
        }

        return program;
    }
}
