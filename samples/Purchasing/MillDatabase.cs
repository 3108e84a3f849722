using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Purchasing.Model;

namespace Purchasing;

/// <summary>The entities in a SQLite file. Their navigation properties load when they are first read.</summary>
public sealed class MillDatabase(string path) : DbContext
{
    public DbSet<Supplier> Suppliers => Set<Supplier>();

    public DbSet<Grain> Grains => Set<Grain>();

    public DbSet<Offer> Offers => Set<Offer>();

    /// <summary>Makes the file anew, with made-up figures.</summary>
    public static void CreateExample(string path)
    {
        using var database = new MillDatabase(path);
        database.Database.EnsureDeleted();
        database.Database.EnsureCreated();
        Grain[] grains = [new() { Name = "Wheat", Need = 100 }, new() { Name = "Rye", Need = 40 }];
        (Supplier Supplier, decimal[] Prices)[] quotes =
        [
            (new() { Name = "Ashby", Capacity = 90 }, [210.50m, 182.00m]),
            (new() { Name = "Brook", Capacity = 60 }, [218.25m, 176.40m]),
            (new() { Name = "Colne", Capacity = 80 }, [224.00m, 191.75m]),
        ];
        database.AddRange(quotes.SelectMany(quote =>
            grains.Zip(quote.Prices, (grain, price) => new Offer { Supplier = quote.Supplier, Grain = grain, Price = price })));
        database.SaveChanges();
    }

    // Without pooling, the file is closed as soon as the context is disposed.
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder
        .UseSqlite(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString())
        .UseLazyLoadingProxies();
}
