using EffOpt.Control;
using EffOpt.Presolving;
using EffOpt.TestModels;
using EffOpt.Tests.Support;
using static EffOpt.TestModels.Limits;

namespace EffOpt.Tests.Presolving;

/// <summary>Each rule takes out what it should, and the answer is still the oracle's.</summary>
public class PresolverTests
{
    // No rule applies to this, and its criteria pull every variable both ways.
    private static readonly Model Core = new(
        [new(0, 4), new(0, 4), new(0, 4), new(0, 4)],
        [new([1, 2, 1, 3], AtMost(9)), new([2, 1, 3, 1], new(2, 11))],
        [Goal.Max([3, 1, 2, 1]), Goal.Min([1, 2, 3, 1])],
        Goal.Max([1, -1, 1, -2]));

    [Fact]
    public void Nothing_goes_from_the_core() => AssertLeaves(Core, 2, 4);

    [Fact]
    public void An_empty_row() => AssertLeaves(With(new([0, 0, 0, 0], AtMost(1))), 2, 4);

    [Fact]
    public void A_singleton_row() => AssertLeaves(With(new([0, 2, 0, 0], AtMost(5))), 2, 4);

    [Fact]
    public void A_redundant_row() => AssertLeaves(With(new([1, 1, 1, 0], AtMost(12))), 2, 4);

    [Fact]
    public void A_duplicate_row() => AssertLeaves(With(new([-2, -4, -2, -6], AtMost(-3))), 2, 4);

    [Fact]
    public void A_forcing_row_with_its_columns() => AssertLeaves(With(new([1, 0, 2, 0], AtMost(0))), 2, 2);

    [Fact]
    public void A_doubleton_equation_with_one_column() => AssertLeaves(With(new([1, 0, -2, 0], Exactly(1))), 2, 3);

    [Fact]
    public void A_fixed_column() => AssertLeaves(Core with { Variables = [.. Core.Variables[..3], Exactly(1)] }, 2, 3);

    [Fact]
    public void A_column_goes_only_if_every_objective_is_against_it()
    {
        Model packing = Core with { Rows = [Core.Rows[0], Core.Rows[1] with { Limits = AtMost(11) }] };
        Goal against = Goal.Max([3, 1, 2, -1]);
        AssertLeaves(packing.Optimizing(against), 2, 3);
        AssertLeaves(packing with { Criteria = [against, Goal.Min([1, 2, 3, -1])] }, 2, 4);
        AssertLeaves(packing with { Criteria = [against, Core.Criteria[1]], Preference = Goal.Max([1, -1, 1, 2]) }, 2, 4);
    }

    [Fact]
    public void A_further_criterion_has_its_say_and_keeps_its_value()
    {
        Model packing = Core with { Rows = [Core.Rows[0], Core.Rows[1] with { Limits = AtMost(11) }] };
        packing = packing with { Variables = [.. Core.Variables[..3], new(1, 4)] };
        foreach (double cost in (double[])[-5, 5])
        {
            ScaledProgram source = Unscaled(packing, criteria: 3), reduced = new();
            double[] costs = [3, 1, 2, -1];
            costs.CopyTo(source.Cost[0]);
            source.Cost[3][3] = cost;
            var presolver = new Presolver(new Meter());
            Assert.Equal(cost < 0, presolver.Reduce(source, reduced));
            Assert.Equal(cost < 0 ? [-1.0, 0, 0, -5] : [0.0, 0, 0, 0], presolver.Offsets.ToArray());
        }
    }

    [Fact]
    public void An_integer_column_has_whole_bounds_and_is_never_solved_for()
    {
        Model model = Core with { Rows = [.. Core.Rows, new([1, 0, -2, 0], Exactly(1)), new([0, 2, 0, 0], AtMost(5))] };
        (var presolver, var reduced) = (new Presolver(new Meter()), new ScaledProgram());
        Assert.True(presolver.Reduce(Unscaled(model, criteria: 1), reduced, [true, true, true, false]));
        Assert.Equal((3, 4, 2.0), (reduced.Rows, reduced.Columns, reduced.Upper[1]));

        Assert.True(presolver.Reduce(Unscaled(model, criteria: 1), reduced, [false, true, true, false]));
        Assert.Equal([1, 2, 3], presolver.Postsolver.KeptColumns[..reduced.Columns]);
        Assert.Equal(1, reduced.Upper[1]);
    }

    private static ScaledProgram Unscaled(Model model, int criteria)
    {
        var program = new ScaledProgram();
        program.Reset(model.Rows.Length, model.Variables.Length, model.Nonzeros, criteria, hasPreference: false);
        model.Criteria[0].Coefficients.CopyTo(program.Cost[0]);
        foreach (var (column, limits) in model.Variables.Index())
            (program.Lower[column], program.Upper[column]) = limits;
        foreach (var (index, row) in model.Rows.Index())
        {
            foreach (var (column, coefficient) in row.Variables.Zip(row.Coefficients))
                program.ByRow.Add(column, coefficient);
            program.ByRow.EndLine();
            program.SetRowLimits(index, row.Limits.Min, row.Limits.Max);
        }

        return program;
    }

    private static Model With(Row row) => Core with { Rows = [.. Core.Rows, row] };

    private static void AssertLeaves(Model model, int rows, int columns)
    {
        var prepared = new PreparedProblem(new Meter());
        prepared.Prepare(model.ToProblem().Program, Treatment.Presolved);
        Assert.Equal((rows, columns), (prepared.Program.Rows, prepared.Program.Columns));
        AnswerAssert.AgreesWithOracle(model);
    }
}
