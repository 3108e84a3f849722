namespace EffOpt.Generator.Tests.Choosing;

/// <summary>Each way of writing whole numbers, money and logic means what its C# means.</summary>
public class ConstructTests
{
    [Fact]
    public void Numbers_of_every_type() => Switchboard.ConfirmNumbers(
        "=> (decimal)(0.5 * (double)D + N / 2.0) + (long)N * Sizes[0] / 4m + Convert.ToDecimal(N) + (decimal)decimal.ToDouble(D);",
        "=> (Quota ?? D) + (Quota * D ?? 0) + new decimal?[] { D, null, Quota }.Sum() ?? 0;",
        "{ decimal total = 0, rate = 0.2m; int count = 0, step = 2; total += rate * D; count += step * N; count++; "
            + "return total - count; }",
        "{ var stock = Sizes.ToArray(); stock[1] += N; int[] more = [.. Sizes, -N]; return stock.Concat(more).Append(2 * N).Sum(); }",
        "{ static decimal Net(decimal gross, decimal tax = 0.25m) => gross * (1 - tax); "
            + "return Net(D) + Sizes.Aggregate(0, (sum, size) => sum + size * N); }",
        "{ decimal cost = 2.5m * Sizes[0]; cost *= N; cost /= 4; int count = Sizes[2]; count *= N; return cost - count; }",
        "=> (decimal)new[] { N, 2, -3 * N }.Average() + Sizes.Sum(size => size / 2 * N) + 7 / 2 * N;");

    [Fact]
    public void Kinks() => Switchboard.ConfirmNumbers(
        "=> decimal.Max(D, N) - int.Min(N, 1) + decimal.Abs(D - 2) + (decimal)double.Clamp(N - (double)D, -1, 1.5);",
        "=> Math.Max(Math.Abs(N - 1), Math.Min(D, 2)) + Math.Clamp(max: 2, value: N, min: 0);",
        "=> Sizes.Max(size => size * D - N) - Sizes.Select(size => Math.Abs(size - N)).Min();",
        "=> new[] { N, 1 - N, 0 }.Aggregate(Math.Max) + new[] { D - 1, N - D }.Select(Math.Abs).Sum();",
        "{ double most = double.MinValue; foreach (int size in Sizes) most = Math.Max(most, size * N - (double)D); "
            + "return (decimal)most; }",
        "=> D <= 1 ? 5 * D : D <= 2 ? 5 + 3 * (D - 1) : 8 + 4 * (D - 2);");

    [Fact]
    public void Choices() => Switchboard.ConfirmNumbers(
        "=> Open ? 2 * D - N : N + 1;",
        "=> Open && Rates.TryGetValue(\"a\", out decimal rate) ? rate * D : 1;",
        "=> Quota is not { } quota || !Open ? N : quota - D;",
        "=> Sizes.Length > 5 && Open ? Sizes[5] : Jobs.Sum(job => job.Needs?.Taken == true ? job.Hours : -1);",
        "=> N switch { -1 => 4, var n when n > 1 && Open => 2 * n, 0 or 1 => D, < 4 => 1, _ => throw new InvalidOperationException() };",
        "=> Jobs.Sum(job => job.Team switch { \"a\" when job.Taken => job.Fee, \"b\" => N, _ => 1 });",
        "=> Jobs.Sum(job => job is { Taken: true, Team: \"a\" } ? 3 : job.Needs is { Taken: false } ? 1 : 0);",
        "{ int Fee(double load) => load >= 2 ? 5 : 1; return Fee(N) + Fee(2.5); }");

    [Fact]
    public void Statements() => Switchboard.ConfirmNumbers(
        "{ decimal fee; if (N > 1) fee = D; else if (Open) fee = 2; else fee = -N; return fee; }",
        "{ foreach (Job job in Jobs) { if (job.Taken) return job.Fee; } if (Open) return N; else return D; }",
        "{ int sum = 0, at = 0; for (int next = 0; next < 3; next++) { at++; if (!Jobs[next].Taken) break; "
            + "sum += Jobs[next].Hours; } return sum - at; }",
        "{ decimal sum = 0; foreach (Job job in Jobs) { if (!Rates.TryGetValue(job.Team, out var rate) || !job.Taken) continue; "
            + "sum += rate; } return sum; }",
        "{ var load = new Dictionary<string, int> { [\"a\"] = 0, [\"b\"] = 1 }; "
            + "foreach (Job job in Jobs) if (job.Taken) load[job.Team] += job.Hours; return load.Values.Max(); }",
        "{ if (Open) { decimal sum = 0; for (int at = 0; at < 3; at++) sum += Sizes[at] * D; return sum; } return N; }",
        "{ int fee = 0; switch (N) { case 0: fee = 3; break; case > 1 when Open: if (Jobs[0].Taken) break; fee = 7; break; "
            + "case -1: return D; } return fee; }",
        "=> Signed(N); static int Signed(int n, bool isPlus = true) { if (n > 1) isPlus = false; return isPlus ? n : -n; }",
        "{ switch (Sizes[0]) { case 4: if (Open) return 1; else return N; default: return 0; } }",
        "{ if (N > 3) throw new InvalidOperationException(); return Jobs.Sum(job => { if (job.Taken) return job.Fee; return 1; }); }",
        "{ IEnumerable<int> Hours() { foreach (Job job in Jobs) if (job.Taken) yield return job.Hours; if (Open) yield break; "
            + "yield return N; } return Hours().Sum(); }");

    [Fact]
    public void Filters() => Switchboard.ConfirmNumbers(
        "=> Jobs.Where(job => job.Taken).Where(job => job.Hours > 2).Sum(job => job.Fee - D) + Jobs.LongCount(job => !job.Taken);",
        "=> (from job in Jobs orderby job.Fee, job.Hours where job.Taken let pay = job.Fee - N select pay).Sum();",
        "=> (from job in Jobs join rate in Rates on job.Team equals rate.Key where job.Taken select rate.Value).Sum();",
        "=> (from job in Jobs where job.Taken group job.Hours by job.Team into team where team.Sum() > 3 select team.Key).Count();",
        "=> Sizes.SelectMany(size => Jobs.Where(job => job.Taken && job.Hours >= size)).Select(job => job.Team).Distinct().Count();",
        "{ Job[] taken = Jobs.Where(job => job.Taken).ToArray(); "
            + "return taken.Length + taken.Select(job => job.Fee).DefaultIfEmpty().Max(); }",
        "{ int Total(IEnumerable<Job> jobs) => jobs.Sum(job => job.Hours); return Total(Jobs.Where(job => job.Taken == Open)); }",
        "{ decimal last = 0; foreach (Job job in Jobs.Where(job => job.Taken).OrderByDescending(job => job.Fee)) last = job.Fee; "
            + "return last; }",
        "{ var some = Jobs.Where(job => job.Taken); if (Sizes.Length > 9) some = Jobs; List<Job> copy = [.. some]; return copy.Count; }",
        "=> Jobs.Where(job => job.Taken).Contains(Jobs[1]) ? 3 : N;",
        "=> Jobs.Where(job => job.Taken).Sum(job => job.Needs?.Fee) ?? 0;");

    [Fact]
    public void Rules() => Switchboard.ConfirmRules(
        "bool Rule => Open != N > 1 && (Jobs[0].Taken ^ Jobs[1].Taken) && N is not (0 or 3) && 0.5m * N < 1.5m;",
        "bool Rule => Jobs.Exists(job => !job.Taken) && Jobs.Where(job => job.Taken).Any() && Sizes.Contains(N + 2);",
        "bool Rule => Jobs.Where(job => job.Taken).Select(job => job.Hours).Contains(2) "
            + "&& Jobs.Where(job => job.Taken).All(job => N <= job.Hours - 2);",
        "IEnumerable<bool> Rule => from job in Jobs where job.Taken select job.Needs is null && D <= job.Hours - 2;",
        "IEnumerable<(string, bool)> Rule() { yield return (\"any\", N > 0); if (Open) yield return (\"open\", D <= 1); "
            + "else yield return (\"shut\", N == 1); }",
        "bool Rule() { bool fits = true; foreach (Job job in Jobs) if (job.Taken) fits = fits && job.Hours <= N + 1; return fits; }");

    [Theory]
    [InlineData("=> {|EFF106:N / 2|};")]
    [InlineData("=> {|EFF106:N % 2|};")]
    [InlineData("=> {|EFF305:N << 1|};")]
    [InlineData("=> {|EFF104:(int)D|} + {|EFF103:Math.Round(D)|} + {|EFF103:Convert.ToInt32(D)|};")]
    [InlineData("=> {|EFF101:N * (Open ? 2 : 1)|};")]
    [InlineData("=> Sizes[{|EFF105:N|}] + Sizes[{|EFF305:^N|}] + Jobs[{|EFF105:N|}].Fee + new int[{|EFF105:N|}].Length;")]
    [InlineData("=> {|EFF103:Enumerable.Range(0, N)|}.Sum() + {|EFF103:Sizes.Take(N)|}.Sum();")]
    [InlineData("=> Pick(Open, N, 2); static T Pick<T>(bool first, T a, T b) => {|EFF105:first|} ? a : b;")]
    [InlineData("{ decimal cost = 2; cost += D; {|EFF101:cost *= N|}; return cost; }")]
    [InlineData("=> ({|EFF105:Open|} ? Jobs[0] : Jobs[1]).Fee;")]
    [InlineData("=> {|EFF107:Jobs.Where(job => job.Taken).Take(2)|}.Sum(job => job.Fee);")]
    [InlineData("=> {|EFF107:Jobs.Where(job => job.Taken).Average(job => job.Fee)|};")]
    [InlineData("=> {|EFF107:Jobs.Where(job => job.Taken).Select((job, at) => at)|}.Sum();")]
    [InlineData("=> {|EFF107:Jobs.Where(job => job.Taken).ToArray()[0]|}.Fee;")]
    [InlineData("{ List<int> hours = []; if (Open) {|EFF305:hours.Add(3)|}; return hours.Sum(); }")]
    [InlineData("{ Job job = Jobs[0]; if (Open) {|EFF305:job = Jobs[1]|}; return job.Fee; }")]
    [InlineData("{ int calls = 0; void Count() => calls++; if (Open) {|EFF305:Count()|}; return calls; }")]
    [InlineData("{ static void Put(int[] into) => into[0] = 1; int[] box = [0]; if (Open) {|EFF305:Put(box)|}; return box[0]; }")]
    [InlineData("{ int at = 0; return Jobs.Where(job => job.Taken).Sum(job => Sizes[{|EFF305:at++|}]); }")]
    [InlineData("{ int at = 0; decimal fee = Open ? Sizes[{|EFF305:at++|}] : 0; return fee + at; }")]
    [InlineData("{ int at = 0; void Step() { if (Open) return; {|EFF305:at = 1|}; } Step(); return at; }")]
    [InlineData("{ for (int at = 0; ; at++) if (N <= at) {|EFF305:return at;|} }")]
    [InlineData("{ Job Pick() { if (Open) {|EFF305:return Jobs[0];|} return Jobs[1]; } return Pick().Fee; }")]
    public void What_cannot_be_translated_is_an_error(string body) =>
        Check.Source(Switchboard.With($"[Objective(Sense.Minimize)] decimal Goal() {body}"));

    [Theory]
    [InlineData("[Constraint] bool Rule => {|EFF203:X <= 1 || Y <= 1|};")]
    [InlineData("[Constraint] bool Rule => ({|EFF203:X == 0 || X >= 5|}) && X + Y >= 3;")]
    [InlineData("[Objective(Sense.Minimize, Role = ObjectiveRole.Preference)] double Fee => {|EFF203:X > 0|} ? 50 : 0;")]
    [InlineData("[Constraint] bool Rule => X >= 1 || Y >= 1;")]
    [InlineData("[Constraint] bool Rule => (X <= 1 || Y <= 1) && X + 2 * Y <= 9;")]
    [InlineData("[Constraint] bool Rule => X == 0 || X is >= 5 and <= 8;")]
    public void A_choice_with_no_bound_is_an_error_where_that_is_sure(string members) => Check.Source($$"""
        public partial class Model
        {
            [Variable] public double X { get; set; }
            [Variable] public double Y { get; set; }
            [Objective(Sense.Minimize)] double Cost => X + Y;
            {{members}}
        }
        """);
}
