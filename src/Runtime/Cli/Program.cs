using Tickwire.Cli;

return Tool.Run(args, new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error));
