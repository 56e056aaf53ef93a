package app

// LagTime is lagTime, for the tests outside the package.
const LagTime = lagTime
