using EffOpt.Problems;

namespace EffOpt.Generator.Tests.Running;

/// <summary>Two readings of a class are matched by their structure, with the result that comparing their names would give.</summary>
public class NameMatchTests
{
    private const string Model = """
        public partial class Unit { [Variable(Max = 1)] public double Load { get; set; } [Constraint] bool Low => Load <= 0.5; }
        public partial class Plant(int id, Random random)
        {
            public int Id => id;
            [Variable(Max = 5)] public double[] Output { get; } = new double[random.Next(3)];
            [Variable] public List<Unit> Units { get; } = [.. Enumerable.Range(0, random.Next(3)).Select(_ => new Unit())];
            [Variable(Max = 5)] public double Peak { get; set; }
            [Constraint] IEnumerable<bool> Ramp => Output.Select(output => output <= Peak && output + Peak >= 1);
            [Constraint] bool Near => Math.Abs(Peak - 2) <= 1;
        }
        public partial class Model(Random random)
        {
            [Variable(Key = nameof(Plant.Id))] List<Plant> Plants = [.. Some(random).Select(id => new Plant(id, random))];
            [Variable(Max = 1)] double[,] Flow = new double[random.Next(3), random.Next(4)];
            [Variable(Max = 1)] Dictionary<(int, string), double[]> Stock =
                Some(random).ToDictionary(id => (id, "a"), id => new double[id]);
            [Variable(Max = 1)] Dictionary<int, double> Ship = Some(random).ToDictionary(id => id, _ => 0.0);
            [Constraint] IEnumerable<bool> Capped => Plants.Where(plant => plant.Units.Count > 0).Select(plant => plant.Peak <= 4);
            [Constraint] IEnumerable<(int, bool)> Shipped => Ship.Select(lane => (lane.Key, lane.Value <= 0.5));
            [Objective(Sense.Minimize)] double Goal => Flow.Cast<double>().Sum() + Stock.Values.Sum(stock => stock.Sum());
            static int[] Some(Random random) => [.. Enumerable.Range(0, 5).OrderBy(_ => random.Next()).Take(random.Next(1, 6))];
        }
        """;

    [Fact]
    public void Columns_and_rows_are_found_by_name_and_helpers_by_their_member()
    {
        Problem[] problems = Script.Run<Problem[]>(
            Model, "return Enumerable.Range(0, 60).Select(seed => new Model(new Random(seed / 2)).ToProblem()).ToArray();");

        foreach (var (now, then) in problems.Zip(problems.Skip(1)))
        {
            (LinearProgram mine, LinearProgram theirs) = (now.Program, then.Program);
            Assert.Equal(
                ByName(now.Variables.Select(next => next.Name), then.Variables.Select(next => next.Name)),
                now.Names.FindColumnsIn(then.Names, mine.Columns, theirs.Columns));
            Assert.Equal(
                ByName(now.Constraints.Select(next => next.Name), then.Constraints.Select(next => next.Name)),
                now.Names.FindRowsIn(then.Names, mine.Rows, theirs.Rows));
        }
    }

    private static int[] ByName(IEnumerable<string> names, IEnumerable<string> earlier)
    {
        // Only a helper's name ends in a digit.
        static string Stem(string name) => name.TrimEnd("0123456789".ToCharArray());
        List<string?> left = [.. earlier.Select(Stem)];
        return [.. names.Select(name =>
        {
            int found = left.IndexOf(Stem(name));
            if (found >= 0)
                left[found] = null;
            return found;
        })];
    }
}
