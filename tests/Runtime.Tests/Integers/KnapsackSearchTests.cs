using EffOpt.Integers.Model;
using EffOpt.Tests.Support;
using static EffOpt.Tests.Integers.IntegerModel;

namespace EffOpt.Tests.Integers;

public class KnapsackSearchTests
{
    [Fact]
    public void One_row_with_any_signs_and_bounds_agrees_with_enumeration()
    {
        int models = Property.Scaled(600);
        long proven = 0;
        for (int seed = 0; seed < models; seed++)
        {
            var random = new Random(seed);
            IntegerModel model = Draw(random);
            double[]? best = model.Enumerate();
            Property.InContext($"Seed {seed}\n{model}", () =>
            {
                Solution solution = Solver.Solve((seed % 2 == 0 ? model : model.Disguise(random, 1)).ToProblem());
                Assert.Equal(best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
                Assert.Equal(best is null ? double.NaN : model.CostOf(best), solution.Value, 1e-9);
                proven += solution.Tree!.Statistics[IntegerParts.KnapsackSearch].Gain;
            });
        }

        Assert.InRange(proven, models / 2, models);
    }

    [Fact]
    public void A_search_that_runs_out_of_steps_claims_nothing()
    {
        // Even weights never fill an odd room, and the bound cannot see that.
        var model = new IntegerModel { Sense = Sense.Maximize };
        (int, double)[] terms = [.. Enumerable.Range(0, 40).Select(_ => (model.Add(true, 0, 1, 2.002), 2.0))];
        model.Require(-Inf, 41, terms);
        model.Columns[^1] = model.Columns[^1] with { Cost = 2.0021 };
        Solution solution = Solver.Solve(model.ToProblem());
        PartCounts counts = solution.Tree!.Statistics[IntegerParts.KnapsackSearch];
        Assert.Equal((1L, 0L), (counts.Calls, counts.Gain));
        Assert.Equal((19 * 2.002) + 2.0021, solution.Value, 1e-9);
    }

    private static IntegerModel Draw(Random random)
    {
        var model = new IntegerModel { Sense = (Sense)random.Next(2) };
        List<(int, double)> terms = [];
        for (int count = random.Next(1, 7); count > 0; count--)
        {
            int min = random.Next(-2, 2), column = model.Add(true, min, min + random.Next(4), random.Next(-30, 31) / 4.0);
            if (terms.Count == 0 || random.Next(8) > 0)
                terms.Add((column, random.Next(1, 40) / (random.Next(3) == 0 ? -4.0 : 4)));
        }

        double limit = random.Next(-40, 80) / 4.0;
        bool isUpper = random.Next(2) == 0;
        model.Require(isUpper ? -Inf : limit, isUpper ? limit : Inf, [.. terms]);
        return model;
    }
}
