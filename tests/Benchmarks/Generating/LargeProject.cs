namespace EffOpt.Benchmarks.Generating;

/// <summary>
/// The source of an application with a few small models, whose other files assign properties named like the models' data.
/// </summary>
internal static class LargeProject
{
    public const int Models = 30, OtherFiles = 2000;

    public static string Model(int number) => $$"""
        using System.Collections.Generic;
        using System.Linq;
        using EffOpt;

        namespace Planning;

        public partial class Plan{{number}}
        {
            public double Capacity { get; set; } = 10;
            public IReadOnlyList<double> Prices { get; set; } = [3, 5, 4];
            public double[] Demand { get; set; } = [1, 2, 3];

            [Variable] public double[] Make { get; } = new double[3];
            [Variable(Max = {{number + 1}})] public double Overtime { get; set; }

            [Constraint] bool Hours => Make.Sum() <= Capacity + Overtime;
            [Constraint] IEnumerable<bool> Served => Demand.Select((need, item) => Make[item] >= need);
            [Objective(Sense.Maximize)] public double Profit => Make.Select((made, item) => Prices[item] * made).Sum() - 2 * Overtime;
        }
        """;

    public static string Other(int number, int revision = 0) => $$"""
        using System;
        using System.Collections.Generic;
        using System.Linq;

        namespace Business.Area{{number % 40}};

        public sealed record Order{{number}}(string Customer, DateTime Due, double Size, decimal Price);

        public class Service{{number}}
        {
            private readonly List<Order{{number}}> _orders = [];

            public double Capacity { get; set; }
            public IReadOnlyList<double> Prices { get; set; } = [];
            public double[] Demand { get; set; } = [];

            public void Load(IEnumerable<Order{{number}}> orders)
            {
                _orders.AddRange(orders.Where(order => order.Size > {{revision}}));
                Capacity = _orders.Sum(order => order.Size);
                Prices = _orders.Select(order => (double)order.Price).Distinct().OrderBy(price => price).ToList();
                Demand = _orders.GroupBy(order => order.Due.Month).Select(month => month.Sum(order => order.Size)).ToArray();
            }

            public Dictionary<string, decimal> Takings() => _orders
                .GroupBy(order => order.Customer)
                .ToDictionary(group => group.Key, group => group.Sum(order => order.Price * (decimal)order.Size));

            public string Describe(DateTime today)
            {
                var lines = new List<string>();
                foreach (var order in _orders.OrderBy(order => order.Due).ThenBy(order => order.Customer))
                    lines.Add(order.Due < today ? $"{order.Customer} is {(today - order.Due).Days} days late" : order.ToString());
                return string.Join(Environment.NewLine, lines);
            }
        }
        """;
}
