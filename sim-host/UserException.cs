namespace UavOnboard.SimHost;

/// <summary>
/// A bad file, flag, value or link. The message is one line with the cause and the place; the exit status is 1.
/// </summary>
internal sealed class UserException(string message, Exception? cause = null) : Exception(message, cause);
