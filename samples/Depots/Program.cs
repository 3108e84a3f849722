using Depots;

return Briefing.Print(Region.Example(), Console.Out) ? 0 : 1;
