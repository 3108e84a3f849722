using EffOpt.Integers.Model;
using EffOpt.Tests.Support;
using static EffOpt.Tests.Integers.IntegerModel;

namespace EffOpt.Tests.Integers;

/// <summary>
/// Lot sizing with too many periods to enumerate, held against Wagner and Whitin's dynamic program. Where presolve leaves the
/// multiplier large, the simplex errs now and then, and only the proof of each verdict keeps the optimum.
/// </summary>
public class LargeMultiplierTests
{
    private const int Items = 2, Periods = 6;

    [Fact]
    public void A_large_multiplier_never_closes_the_node_of_the_optimum()
    {
        foreach (int seed in Enumerable.Range(300, Property.Scaled(100)))
        {
            var random = new Random(seed);
            var model = new IntegerModel();
            double multiplier = Math.Pow(10, random.Next(6, 9)), optimum = 0;
            for (int item = 0; item < Items; item++)
            {
                Period[] periods = [.. Enumerable.Range(0, Periods).Select(_ => Period.Draw(random))];
                AddItem(model, periods, multiplier);
                optimum += LeastCost(periods);
            }

            IntegerParts leftOut = (IntegerParts)random.Next() | IntegerParts.QuickSearch | IntegerParts.ContinuousBounds;
            Property.InContext($"Seed {seed}\n{model}", () =>
            {
                Solution solution = Solver.Solve(model.ToProblem(), new SolveOptions { IntegerPartsLeftOut = (int)leftOut });
                Assert.Equal(SolveStatus.Optimal, solution.Status);
                Assert.Equal(optimum, solution.Value, 1e-6);
            });
        }
    }

    private static void AddItem(IntegerModel model, Period[] periods, double multiplier)
    {
        int stock = -1;
        foreach (Period period in periods)
        {
            int make = model.Add(false, 0, Inf, period.Making), run = model.Add(true, 0, 1, period.SetUp);
            int left = model.Add(false, 0, Inf, period.Holding);
            model.Require(-Inf, 0, (make, 1), (run, -multiplier));
            model.Require(period.Demand, period.Demand, stock < 0 ? [(make, 1), (left, -1)] : [(stock, 1), (make, 1), (left, -1)]);
            stock = left;
        }
    }

    /// <summary>Some best plan makes only when the stock is empty, so each run covers the demand of the next few periods.</summary>
    private static double LeastCost(Period[] periods)
    {
        var fromPeriod = new double[periods.Length + 1];
        for (int first = periods.Length - 1; first >= 0; first--)
        {
            double cost = periods[first].SetUp, unitCost = periods[first].Making;
            fromPeriod[first] = Inf;
            for (int last = first; last < periods.Length; last++)
            {
                cost += unitCost * periods[last].Demand;
                unitCost += periods[last].Holding;
                fromPeriod[first] = Math.Min(fromPeriod[first], cost + fromPeriod[last + 1]);
            }
        }

        return fromPeriod[0];
    }

    private sealed record Period(double Demand, double SetUp, double Making, double Holding)
    {
        public static Period Draw(Random random) => new(random.Next(1, 26), random.Next(10, 200), random.Next(1, 5), random.Next(1, 4));
    }
}
