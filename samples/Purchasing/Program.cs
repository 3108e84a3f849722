using EffOpt;
using Purchasing;

var week = new Week(Directory.CreateTempSubdirectory("purchasing-").FullName, Console.Out);
MillDatabase.CreateExample(week.DatabasePath);
Console.WriteLine("A mill buys grain from three suppliers. All figures are made up.");
Console.WriteLine();

Solution first = week.Plan();
Console.WriteLine();

week.ChangePrice("Ashby", "Wheat", 229.90m);
week.Review();
Console.WriteLine();

Console.WriteLine("Solving again from the last answer.");
Solution second = week.Plan(earlier: first);
Console.WriteLine();

Console.WriteLine($"The database is {week.DatabasePath}");
Console.WriteLine($"The saved plan is {week.PlanPath}");
return second.Status == SolveStatus.Optimal ? 0 : 1;
