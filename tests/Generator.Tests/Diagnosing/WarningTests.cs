namespace EffOpt.Generator.Tests.Diagnosing;

/// <summary>What is legal, but surely a slip.</summary>
public class WarningTests
{
    [Theory]
    [InlineData("{|EFF401:1 / 2|} * X + Y <= 3")]
    [InlineData("X * ({|EFF401:Count / 2|}) <= 3")]
    [InlineData("X <= {|EFF401:7 / 2|}")]
    [InlineData("1.0 / 2 * X + Y / 2 + 4 / 2 * Z + (int)(Count / 2) * X <= 3")]
    public void Integer_division(string condition) => Check.Scalars($"[Constraint] bool Rule => {condition};");

    [Theory]
    [InlineData("[Variable] public double {|EFF402:W|} { get; set; }")]
    [InlineData("[Variable] public double[] {|EFF402:W|} { get; } = [0]; [Constraint] bool Rule => X <= W.Length;")]
    [InlineData("[Variable] public double W { get; set; } double Helper => W; [Constraint] bool Rule => Helper <= 1;")]
    [InlineData("[Constraint] bool {|EFF403:Rule|} => Cap >= 1;")]
    [InlineData("[Constraint] bool Rule => Cap >= 1 && X <= Cap;")]
    public void Unused_variables_and_idle_constraints(string members) => Check.Scalars(members);

    [Theory]
    [InlineData("[Constraint] bool {|EFF404:Rule|} => X + Y <= -1;")]
    [InlineData("[Constraint] bool Few => X + Y <= 4; [Constraint] bool {|EFF404:Many|} => X >= 5;")]
    [InlineData("[Constraint] bool Few => X + Y <= 4; [Constraint] bool Many => X >= 4;")]
    [InlineData("[Constraint] bool Few => X + Y <= 4; [Constraint] bool Many => X >= Cap;")]
    public void Contradictions(string members) => Check.Scalars(members);

    [Theory]
    [InlineData("""
        public partial class Rule(Model model) { [Constraint] bool Limit => model.X <= 1; }
        public partial class Model
        {
            public List<Rule> {|EFF405:Rules|} { get; } = [];
            [Variable] public double X { get; set; }
            [Objective(Sense.Minimize)] double Goal => X;
        }
        """)]
    [InlineData("""
        public partial class Rule(Model model) { [Constraint] bool Limit => model.X <= 1; }
        public partial class Model
        {
            public Model() => Rules.Add(new(this));
            [Variable] public List<Rule> Rules { get; } = [];
            [Variable] public double X { get; set; }
            [Objective(Sense.Minimize)] double Goal => X;
        }
        """)]
    public void Constraints_that_no_model_reaches(string source) => Check.Source(source);

    [Theory]
    [InlineData("List<IRule>")]
    [InlineData("Dictionary<Rule, int>")]
    [InlineData("List<(int Rank, IRule Rule)>")]
    public void Constraints_behind_an_interface_or_in_keys(string holder) => Check.Source($$"""
        public interface IRule;
        public partial class Rule(Model model) : IRule { [Constraint] bool Limit => model.X <= 1; }
        public partial class Model
        {
            public {{holder}} {|EFF405:Rules|} { get; } = [];
            [Variable] public double X { get; set; }
            [Objective(Sense.Minimize)] double Goal => X;
        }
        """);

    [Fact]
    public void A_contradiction_names_its_constraints_and_bounds()
    {
        Build build = Check.Source("""
            public partial class Model
            {
                [Variable(Max = 3)] double X;
                [Variable] double Y;
                [Constraint] bool Follows => Y <= 2 * X;
                [Constraint] bool Loose => X + Y <= 100;
                [Constraint] bool {|EFF404:Demand|} => Y >= 7;
                [Objective(Sense.Minimize)] double Goal => X;
            }
            """);

        Assert.StartsWith("No plan can keep 'Demand', 'Follows' and 'X <= 3' together.", build.Diagnostics[0].GetMessage(null), StringComparison.Ordinal);
    }
}
