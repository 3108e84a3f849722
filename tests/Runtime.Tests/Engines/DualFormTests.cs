using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.TestModels;
using EffOpt.Tests.Support;
using static EffOpt.TestModels.Limits;

namespace EffOpt.Tests.Engines;

/// <summary>Tall programs, whose rows have every kind of limit and up to three variables of their own with every kind of bound.</summary>
public class DualFormTests
{
    private const int Rows = 200;

    [Fact]
    public void The_optimum_of_the_dual_is_an_optimal_basis_of_the_program()
    {
        for (int seed = 0; seed < Property.Scaled(30); seed++)
        {
            var meter = new Meter();
            meter.Start(Setups.Default, CancellationToken.None);
            var prepared = new PreparedProblem(meter);
            prepared.Prepare(Tall(new Random(seed), hasPlan: true).ToProblem().Program, Treatment.Scaled);
            SparseSimplex primal = new(meter), dual = new(meter);
            primal.Load(prepared.Program, Tolerances.Feasibility);
            DualForm form = DualForm.Of(prepared.Program, Triple.OnlyFirst)!;
            dual.Load(form.Program, Tolerances.Feasibility);
            Assert.Equal(SimplexOutcome.Optimal, dual.SolveDual());

            long pivots = meter.Pivots;
            primal.SetBasis(form.ToPrimal(dual.Basis));

            Assert.Equal((seed, SimplexOutcome.Optimal, pivots), (seed, primal.SolveDual(), meter.Pivots));
        }
    }

    [Fact]
    public void The_answer_is_that_of_the_tableau_which_takes_no_dual()
    {
        HashSet<SolveStatus> seen = [];
        for (int seed = 0; seed < Property.Scaled(12); seed++)
        {
            Problem problem = Tall(new Random(seed), hasPlan: seed % 3 > 0).ToProblem();
            Solution expected = Solver.Solve(problem, Setups.With(EngineChoice.Dense));
            Solution actual = Solver.Solve(problem, Setups.With(EngineChoice.Sparse, presolve: seed % 2 == 0));
            Assert.Equal(expected.Status, actual.Status);
            Near.Equal(expected.Value, actual.Value, "The value", Near.Loose);
            seen.Add(actual.Status);
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible], seen.Order());
    }

    /// <summary>Zero is a plan unless the limits are moved, and a variable costs more the further it goes along an open side.</summary>
    private static Model Tall(Random random, bool hasPlan)
    {
        double Size() => 0.5 + (2 * random.NextDouble());
        double Signed() => Size() * ((2 * random.Next(2)) - 1);
        Limits AroundZero() => random.GetItems([AtLeast(-Size()), AtMost(Size()), new Limits(-Size(), Size())], 1)[0];
        List<Limits> variables = [Free, AroundZero(), AroundZero(), AroundZero(), Exactly(0)];
        List<double> costs = [.. variables.Select(_ => Signed())];
        int joining = variables.Count;
        List<Row> rows = [];
        for (int row = 0; row < Rows; row++)
        {
            int first = variables.Count, own = random.Next(4);
            for (int added = 0; added < own; added++)
            {
                variables.Add(random.Next(8) == 0 ? Exactly(0) : AroundZero());
                costs.Add(variables[^1] switch { { Max: Inf } => Size(), { Min: -Inf } => -Size(), _ => Signed() });
            }

            int[] columns = [.. Enumerable.Range(0, joining), .. Enumerable.Range(first, own)];
            Limits limits = own == 3 && random.Next(2) == 0 ? Exactly(0) : AroundZero();
            rows.Add(new Row(columns, [.. columns.Select(_ => Signed())], hasPlan ? limits : limits.Plus(2 * Signed())));
        }

        return new Model([.. variables], [.. rows], [Goal.Min([.. costs])]);
    }
}
