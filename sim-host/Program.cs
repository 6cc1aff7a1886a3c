using System.CommandLine;

return new RootCommand("Plans and simulates a drone that collects data from IoT nodes.").Parse(args).Invoke();
