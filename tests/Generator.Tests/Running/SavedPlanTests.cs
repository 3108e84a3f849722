using System.IO.Compression;
using System.Reflection;
using System.Text;
using EffOpt.CompilerServices;
using EffOpt.FileSupport;

namespace EffOpt.Generator.Tests.Running;

/// <summary>A saved plan comes back exactly, or is refused with its cause and changes nothing.</summary>
public class SavedPlanTests
{
    private const string Models = """
        public partial class Account(string name)
        {
            public string Name => name;
            [Variable] public bool Open { get; set; }
            [Variable(Max = 3)] public int Staff { get; set; }
            [Variable(Max = 5)] public long Cents { get; set; }
            [Variable] public decimal Money { get; set; }
            [Variable(Max = 1)] public long[] Serials { get; } = [0];
            [Constraint] bool Budget => 3 * Money <= 0.9m;
            public decimal Worth => Money + Staff + Cents + Serials[0] + (Open ? 1 : 0);
        }
        public partial class Ledger(string[] names)
        {
            [Variable(Key = nameof(Account.Name))] public Account[] Accounts { get; } = [.. names.Select(name => new Account(name))];
            [Variable(Max = 1)] public double[] Share { get; } = new double[names.Length];
            [Variable(Max = 1)] public Dictionary<(string, string), decimal> Moved { get; } =
                new() { [("x,y", "z")] = 0, [("x", "y,z")] = 0 };
            [Objective(Sense.Maximize)] double Goal =>
                Share.Select((share, a) => share + (double)Accounts[a].Worth).Sum() + (double)Moved.Values.Sum();
        }
        public partial class Bank(string[] names)
        {
            [Variable(Key = nameof(Account.Name))] public HashSet<Account> Accounts { get; } =
                [.. names.Select(name => new Account(name))];
            [Variable] public Dictionary<(string, string), double> Sent { get; } =
                names.SelectMany(from => names.Select(to => (from, to))).ToDictionary(pair => pair, _ => 0.0);
            [Objective(Sense.Maximize)] double Goal => Accounts.Sum(account => (double)account.Worth) - Sent.Values.Sum();
        }
        public partial class Nameless(string[] names)
        {
            [Variable] public Dictionary<object, double> Sent { get; } = names.ToDictionary(_ => new object(), _ => 0.0);
            [Objective(Sense.Minimize)] double Goal => Sent.Values.Sum();
        }
        """;

    private static readonly Lazy<Assembly> Built = new(() => Build.Of(Models, Designs.Workshop).Load());

    private static readonly string KeptPath = Path.Combine(AppContext.BaseDirectory, "Released", "plan-v1.json");
    private static readonly string Kept = File.ReadAllText(KeptPath);

    private readonly IModel _ledger = New("Ledger", "Zürich", "a,b");

    [Fact]
    public void A_file_of_version_1_is_read_to_the_last_digit_and_written_the_same()
    {
        SavedPlan.Load(KeptPath).ApplyTo(_ledger);

        dynamic ledger = _ledger, first = ledger.Accounts[0];
        Assert.Equal((true, int.MinValue, long.MaxValue, 1234567890.123456789012345678m, 9007199254740993), State(first));
        Assert.Equal(decimal.MaxValue, ((Dictionary<(string, string), decimal>)ledger.Moved)[("x,y", "z")]);
        Assert.Equal([0.1, 1e-300], (double[])ledger.Share);
        Assert.Equal(Kept, SavedPlan.Of(_ledger).ToJson().ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Plans_survive_a_round_trip_with_shuffled_entities_and_awkward_names()
    {
        string[] pieces =
            ["a", "A", "]", "[", ".", ",", "\"", "\\", " ", "\n", "\0", "#0", "null", "\ud83c", "\udfed", "é", "e\u0301", "\\u0041"];
        for (int seed = 0; seed < Samples.Count(200); seed++)
        {
            var random = new Random(seed);
            string[] names = [.. Enumerable.Range(0, 6).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 4)))).Distinct()];
            dynamic bank = New("Bank", names);
            Dictionary<(string, string), double> sent = bank.Sent;
            foreach (dynamic account in bank.Accounts)
            {
                account.Open = random.Next(2) == 0;
                account.Staff = random.Next();
                account.Cents = random.NextInt64(long.MinValue, long.MaxValue);
                account.Money = new decimal(random.Next(), random.Next(), random.Next(), random.Next(2) == 0, (byte)random.Next(29));
                account.Serials[0] = random.NextInt64();
            }

            foreach (var pair in sent.Keys)
                sent[pair] = Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1000, 1000));
            random.Shuffle(names);
            dynamic reloaded = New("Bank", names);

            SavedPlan.Parse(SavedPlan.Of((IModel)bank).ToJson()).ApplyTo((IModel)reloaded);

            Assert.Equal(States((object)bank), States((object)reloaded));
            Assert.Equal(sent, (Dictionary<(string, string), double>)reloaded.Sent);
        }
    }

    [Fact]
    public void An_answer_s_plan_is_saved_as_it_would_be_applied()
    {
        foreach (IModel model in new[] { _ledger, (IModel)Activator.CreateInstance(Built.Value.GetType("Workshop")!)! })
            Assert.Equal(SavedPlan.Of(model.Solve().Plan).ToJson(), SavedPlan.Of(model).ToJson());
        Assert.Contains("\"Accounts[Zürich].Money\": 0.3,", SavedPlan.Of(_ledger).ToJson());
    }

    [Fact]
    public void A_file_is_read_however_an_editor_saved_it()
    {
        using var folder = new TempFolder();
        string path = folder["plan.json"], edited = Kept.Replace("-1\n", "-1.0, // by hand\n").ReplaceLineEndings("\r\n");
        edited = edited.Replace("\"model\"", "\"note\": [],\r\n\"model\"");
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(edited));
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];

        foreach (byte[] bytes in encodings.Select(next => (byte[])[.. next.Preamble, .. next.GetBytes(edited)]).Append(packed.ToArray()))
        {
            File.WriteAllBytes(path, bytes);
            IModel ledger = New("Ledger", "Zürich", "a,b");
            SavedPlan.Load(path).ApplyTo(ledger);
            SavedPlan.Of(ledger).Save(path);
            Assert.Equal(Kept, File.ReadAllText(path).ReplaceLineEndings("\n"));
        }

        File.WriteAllText(path, Kept, Encoding.Latin1);
        var refusal = Assert.Throws<ProblemFileException>(() => SavedPlan.Load(path));
        Assert.StartsWith("Line 7: The saved plan is not in UTF-8", refusal.Message);
    }

    [Fact]
    public void A_file_that_is_cut_short_anywhere_is_refused()
    {
        for (int length = 1; length < Kept.TrimEnd().Length; length++)
            Assert.EndsWith("plan is cut short.", Assert.Throws<ProblemFileException>(() => SavedPlan.Parse(Kept[..length])).Message);
        Assert.Equal("The saved plan is empty.", Assert.Throws<ProblemFileException>(() => SavedPlan.Parse(" \n")).Message);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "has version 2, and this release reads version 1. Update")]
    [InlineData("\"version\": 1,", "", "has no \"version\"")]
    [InlineData("effopt-plan", "other", "This is not a saved plan")]
    [InlineData("\"Ledger\"", "7", "has 7 for \"model\", which must be a string")]
    [InlineData("0.1,", "0,1,", "Line 12: The saved plan is not valid JSON")]
    [InlineData("0.1,", "\"0.1\",", "has \"0.1\" for 'Share[0]', which must be a number")]
    [InlineData("Share[1]", "Share[0]", "has 'Share[0]' twice")]
    [InlineData("Share[1]", "\\ud800", "not valid text")]
    [InlineData("\"Zürich\",", "1,", "for the order of 'Accounts'")]
    public void A_malformed_file_is_refused(string part, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<ProblemFileException>(() => SavedPlan.Parse(Kept.Replace(part, replacement))).Message);

    [Theory]
    [InlineData("\"Ledger\"", "\"Bank\"", "not made from a 'Ledger': it belongs to 'Bank'")]
    [InlineData("Accounts[Zürich]", "Accounts[Bern]", "the plan has no 'Accounts[Zürich].Open'")]
    [InlineData("-1\n", "-1, \"Extra\": 0\n", "the model has no 'Extra'")]
    [InlineData(": 3,", ": 3.5,", "has 3.5 for 'Accounts[\"a,b\"].Staff', which its type, int, cannot hold")]
    [InlineData(": false", ": 2", "which its type, bool, cannot hold")]
    [InlineData("1E-300", "1E999", "which its type, double, cannot hold")]
    [InlineData("\"Zürich\",\n      \"\\\"a,b\\\"\"", "\"\\\"a,b\\\"\", \"Zürich\"", "'Accounts' is in another order, and 'Share'")]
    public void A_plan_that_does_not_fit_leaves_the_model_untouched(string part, string replacement, string cause)
    {
        var saved = SavedPlan.Parse(Kept.Replace(part, replacement));
        string before = SavedPlan.Of(_ledger).ToJson();

        Assert.Contains(cause, Assert.ThrowsAny<SystemException>(() => saved.ApplyTo(_ledger)).Message);
        Assert.Equal(before, SavedPlan.Of(_ledger).ToJson());
    }

    [Fact]
    public void What_could_not_be_read_back_is_not_saved()
    {
        ((dynamic)_ledger).Share[1] = double.NaN;

        Assert.Equal("Share[1]", Assert.Throws<ModelDataException>(() => SavedPlan.Of(_ledger)).Member);
        Assert.Equal("Sent[#0]", Assert.Throws<ModelDataException>(() => SavedPlan.Of(New("Nameless", "a"))).Member);
    }

    private static IModel New(string model, params string[] names) =>
        (IModel)Activator.CreateInstance(Built.Value.GetType(model)!, [names])!;

    private static (bool, int, long, decimal, long) State(dynamic account) =>
        (account.Open, account.Staff, account.Cents, account.Money, account.Serials[0]);

    private static Dictionary<string, (bool, int, long, decimal, long)> States(object bank) =>
        ((IEnumerable<object>)((dynamic)bank).Accounts).ToDictionary(account => (string)((dynamic)account).Name, State);
}
