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

    private static Model With(Row row) => Core with { Rows = [.. Core.Rows, row] };

    private static void AssertLeaves(Model model, int rows, int columns)
    {
        var prepared = new PreparedProblem(new Meter());
        prepared.Prepare(model.ToProblem().Program, Treatment.Presolved);
        Assert.Equal((rows, columns), (prepared.Program.Rows, prepared.Program.Columns));
        AnswerAssert.AgreesWithOracle(model);
    }
}
