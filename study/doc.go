// Package study answers questions that take several solves: is a bigger tank
// worth it ([Sweep]), and what does planning routes and fuel together save
// ([Compare])?
//
// A study's time limit, or its context's deadline, is for the whole study, and is
// shared among the solves. An iteration limit is for each solve. With neither, a
// study takes [vrpfss.DefaultTimeLimit] at most. Progress follows the solve in hand, and Improved is not called.
package study
