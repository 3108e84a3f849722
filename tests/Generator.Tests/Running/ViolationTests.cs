using System.Reflection;
using System.Text.Json;
using EffOpt.CompilerServices;

namespace EffOpt.Generator.Tests.Running;

/// <summary>The present values are held against the constraints and bounds, as the class's own members would judge them.</summary>
public class ViolationTests
{
    private const string Site = """
        public partial class Site
        {
            public bool IsLicensed { get; set; } = true;
            [Variable] public bool Open { get; set; }
            [Variable(Max = 60)] public int Pallets { get; set; }
            [Variable(Max = 8)] public double Hours { get; set; }
            [Constraint] bool Fits => Pallets <= (Open ? 50 : 0);
            [Constraint] bool WorthATruck => Pallets == 0 || Pallets >= 10;
            [Constraint] bool Near => Math.Abs(Hours - 4) <= 5;
            [Constraint] bool Rested => Hours <= 8 || Open;
            [Constraint] bool Licensed => IsLicensed && Hours >= -9;
            [Objective(Sense.Maximize)] double Goal => Pallets + Hours;
        }
        """;

    private static readonly Lazy<Type> Built = new(() => Script.Run<Type>(Site, "return typeof(Site);"));

    [Theory]
    [InlineData(true, 50, 8.0000001, "")]
    [InlineData(true, 7, 0, "WorthATruck does not hold")]
    [InlineData(false, 12, 0, "Fits is 12, which is 12 above its limit of 0")]
    [InlineData(true, 0, -2, "Near is 6, which is 1 above its limit of 5; Hours is -2, which is 2 below its bound of 0")]
    [InlineData(false, 0, 8.5, "Rested does not hold; Hours is 8.5, which is 0.5 above its bound of 8")]
    public void Sums_kinks_logic_and_bounds_are_checked(bool open, int pallets, double hours, string broken)
    {
        dynamic site = Activator.CreateInstance(Built.Value)!;
        site.Open = open;
        site.Pallets = pallets;
        site.Hours = hours;

        Assert.Equal(broken, string.Join("; ", ((IModel)site).FindViolations()));
        Assert.Equal((open, pallets, hours), ((bool)site.Open, (int)site.Pallets, (double)site.Hours));
    }

    [Fact]
    public void Data_that_fails_and_a_value_that_is_no_number_are_listed()
    {
        dynamic site = Activator.CreateInstance(Built.Value)!;
        site.IsLicensed = false;
        site.Hours = double.NaN;

        IReadOnlyList<Violation> broken = ((IModel)site).FindViolations();

        Assert.Equal(["Licensed does not hold", "Hours is NaN"], broken.TakeLast(2).Select(next => next.ToString()));
        Assert.Equal("""{"Name":"Hours","Kind":2,"Value":"NaN","Limit":0,"Amount":"NaN"}""", JsonSerializer.Serialize(broken[^1]));
    }

    [Fact]
    public void A_problem_s_values_are_checked_for_whole_numbers_too()
    {
        Problem problem = ((IModel)Activator.CreateInstance(Built.Value)!).ToProblem();

        Violation broken = Assert.Single(Solver.FindViolations(problem, [1, 20.25, 3]));

        Assert.Equal(("Pallets", ViolationKind.WholeNumber, 0.25), (broken.Name, broken.Kind, broken.Amount));
        Assert.Empty(Solver.FindViolations(problem, Solver.Solve(problem).Plan!.Values));
        Assert.Contains("has 3 variables, and 1", Assert.Throws<ArgumentException>(() => Solver.FindViolations(problem, [1])).Message);
    }

    [Fact]
    public void Random_classes_break_constraints_just_where_their_own_code_says()
    {
        const int Classes = 20;
        Build build = Build.Of([.. Enumerable.Range(0, Classes).Select(seed => new RandomLogic(seed, false).Write($"Case{seed}"))]);
        Assembly assembly = build.Load();
        var random = new Random(1);
        List<bool> verdicts = [];

        for (int seed = 0; seed < Classes; seed++)
        {
            IModel model = Examples.Of(assembly.GetType($"Case{seed}.M")!)!;
            var specimen = new Specimen(model);
            foreach (double[] point in random.GetItems([.. specimen.WholePoints], 30))
            {
                verdicts.Add(specimen.At(point).IsFeasible);
                Assert.True(verdicts[^1] == (model.FindViolations().Count == 0), $"Case {seed} at {string.Join(", ", point)}");
            }
        }

        Assert.InRange(verdicts.Count(holds => holds), 30, verdicts.Count - 30);
    }
}
