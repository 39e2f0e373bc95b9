// Lists what a build of Headroom offers to other programs, one fact a line. An addition only adds lines, and a break loses one.
using System.Runtime.Loader;
using Headroom.Promises;

if (args is not [var programs, var output])
{
    Console.Error.WriteLine("Usage: Headroom.Promises FOLDER_OF_HEADROOM_DLL OUTPUT_FOLDER");
    return 2;
}

var loader = AssemblyLoadContext.Default;
loader.Resolving += (_, wanted) => File.Exists(PathOf(wanted.Name)) ? loader.LoadFromAssemblyPath(PathOf(wanted.Name)) : null;
var libraries = Directory.GetFiles(programs, "Headroom.*.dll").Select(Path.GetFullPath).Append(PathOf("headroom"));

Write("contracts.txt", ContractPromises.Of(loader.LoadFromAssemblyPath(PathOf("Headroom.Contracts"))));
Write("types.txt", libraries.Select(loader.LoadFromAssemblyPath).SelectMany(TypePromises.Of));
Write("commands.txt", CommandPromises.Of(PathOf("headroom")));
return 0;

string PathOf(string assembly) => Path.GetFullPath(Path.Combine(programs, $"{assembly}.dll"));

void Write(string file, IEnumerable<string> lines) => File.WriteAllLines(Path.Combine(output, file), lines.Order(StringComparer.Ordinal));
