using UavOnboard.BoardModel.Rewriting;

if (args is not [string input, string output])
{
    Console.Error.WriteLine("usage: UavOnboard.BoardModel BUILT.dll REWRITTEN.dll");
    return 1;
}

Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!);
Rewriter.Rewrite(input, output);
return 0;
